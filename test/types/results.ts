// Compiled, never run. Each `@ts-expect-error` fails the compilation if its line is accepted.
import type { JSX, PropsWithChildren } from 'react';
import { intercept, mock, partial } from 'syringe';

// A function that never returns

declare const Navigation: { redirect(to: string): never; useRouter(): { leave(): never } };

mock(Navigation, { with: { redirect: jest.fn() } });
intercept(Navigation.redirect, { returns: undefined });
intercept(Navigation.useRouter, { returns: partial({ leave: () => {} }) });
intercept(process, 'exit', () => {});
// @ts-expect-error it has no result to give
intercept(Navigation.redirect, { returns: '/home' });

// A component

declare const Views: {
  Modal(props: PropsWithChildren): JSX.Element;
  Gate(props: PropsWithChildren): Promise<JSX.Element>;
  title(): string;
};

intercept(Views.Modal, { returns: null });
intercept(Views.Modal, ({ children }) => children);
mock(Views, { with: { Modal: () => null, Gate: ({ children }) => children } });
intercept(Views.Gate, async () => 'Open');
// @ts-expect-error React cannot render an object
intercept(Views.Modal, { returns: { title: 'Open' } });
// @ts-expect-error no component
intercept(Views.title, { returns: null });
