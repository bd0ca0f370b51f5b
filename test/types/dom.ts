// Compiled, never run. Each `@ts-expect-error` fails the compilation if its line is accepted.
import { createRef, type ChangeEvent, type MouseEvent as ReactMouseEvent, type RefObject } from 'react';
import { intercept, mock, partial, withDeps } from 'syringe';

declare const Page: { root: HTMLElement; view: Window; ref: RefObject<HTMLElement | null> };
declare function onChange(event: ChangeEvent<HTMLInputElement>): void;
declare function onClick(event: ReactMouseEvent): void;

// A real node or window may be a part.

mock(Page, { with: { ref: createRef() } });
mock(Page, { with: { root: document.createElement('div'), view: window } });
mock(Page, { load: false, with: { root: document.body, view: window, ref: createRef() } });
withDeps([[Page, { root: document.body }]], () => {});
onChange(partial({ target: document.createElement('input') }));
onClick(partial({ nativeEvent: new MouseEvent('click') }));
onChange(partial({ target: { value: 'Ada', setAttribute: (name) => void name.length } }));
// @ts-expect-error a part of a node is still checked
onChange(partial({ target: { valeu: 'Ada' } }));
// @ts-expect-error and so is its fake
mock(Page, { with: { root: { id: 1 } } });

// A function may leave out parameters, also where the last overload covers the others.

intercept(Page.root, 'addEventListener', (type) => void type.length);
intercept(Page.view, 'removeEventListener', (type: string) => void type);
mock(Page, { with: { root: { addEventListener: (type) => void type.length } } });
onChange(partial({ target: { addEventListener: (type) => void type.length } }));
// @ts-expect-error no overload takes a number
intercept(Page.root, 'addEventListener', (type: number) => void type);
