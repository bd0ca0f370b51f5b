/// <reference lib="dom" />
/// <reference lib="dom.iterable" />
import type { Baseline, Store } from './baseline';
import type { Globals } from './globals';
import { afterCall, type Leftovers } from './leftovers';
import { isLibraryListener, LIBRARY_STYLES } from './libraries';
import { membersOf, textsOf, valuesOf } from './stores';

/** How each DOM lets the outside in. */
interface Controls {
  jsdom?: { reconfigure(settings: { url: string }): void; cookieJar: { removeAllCookiesSync(): void } };
  happyDOM?: { setURL(url: string): void; setViewport(size: { width: number; height: number }): void };
}

/** The DOM of a worker. Its first nodes are never replaced, since Testing Library keeps `document.body` as it loads. */
export class Page {
  private readonly nodes = nodesIn(document);
  private readonly storages = storages();
  private readonly url = location.href;
  private readonly size = { width: innerWidth, height: innerHeight };

  /** Starts to note what no store shows. `cannotUndo` is for what outlasts any clean-up. */
  constructor(leftovers: Leftovers, cannotUndo: (what: string) => void) {
    const { removeEventListener } = globalThis;
    afterCall(globalThis, 'addEventListener', ({ args }) =>
      leftovers.add(() => removeEventListener.apply(globalThis, args)),
    );
    const events = ownerOf(document, 'addEventListener') as EventTarget;
    const remove = events.removeEventListener;
    afterCall(events, 'addEventListener', ({ self, args }) => {
      if (!this.nodes.includes(self as Node) || isLibraryListener(args[1])) return;
      leftovers.add(() => remove.apply(self, args));
    });
    afterCall(MutationObserver.prototype, 'observe', ({ self, args: [node] }) => {
      if (this.nodes.includes(node)) leftovers.add(() => (self as MutationObserver).disconnect());
    });
    afterCall(ownerOf(customElements, 'define') as CustomElementRegistry, 'define', ({ args: [name] }) =>
      leftovers.add(() => cannotUndo(`it defined the element <${name}>`)),
    );
  }

  /** Takes the document and the storage as they are now. */
  watch(baseline: Baseline, globals: Globals): void {
    for (const node of this.nodes) {
      globals.watch(node);
      baseline.add(childrenOf(node));
      baseline.add(valuesOf(node, heldBy(node)));
      if (node instanceof Element) baseline.add(attributesOf(node));
    }
    for (const [, storage] of this.storages) baseline.add(itemsOf(storage));
  }

  /** Puts back the address, the cookies, the size, the focus and the selection. */
  reset(): void {
    const { jsdom, happyDOM } = globalThis as Controls;
    jsdom?.cookieJar.removeAllCookiesSync();
    for (const cookie of document.cookie.split(';').filter(Boolean)) {
      const expired = `${cookie.split('=')[0].trim()}=; expires=${new Date(0).toUTCString()}`;
      for (const path of ['', '; path=/']) document.cookie = expired + path;
    }
    if (location.href !== this.url) {
      jsdom?.reconfigure({ url: this.url });
      happyDOM?.setURL(this.url);
    }
    if (history.state !== null) history.replaceState(null, '', this.url);
    happyDOM?.setViewport(this.size);
    if (happyDOM) for (const [name, storage] of this.storages) renew(name, storage);
    (document.activeElement as HTMLElement | null)?.blur();
    document.getSelection()?.removeAllRanges();
  }
}

function nodesIn(node: Node): Node[] {
  return [node, ...Array.from(node.childNodes).flatMap(nodesIn)];
}

function ownerOf(value: object, key: string): object {
  return Object.hasOwn(value, key) ? value : ownerOf(Object.getPrototypeOf(value), key);
}

function childrenOf(parent: Node): Store<Node, true> {
  const first: Node[] = Array.from(parent.childNodes);
  const isChild = (node: Node): boolean => node.parentNode === parent;
  const isLibraryStyle = (node: Node): boolean =>
    node.nodeName === 'STYLE' && (node as Element).matches(LIBRARY_STYLES);
  return membersOf<Node>(
    () => Array.from(parent.childNodes).filter((node) => !isLibraryStyle(node)),
    isChild,
    (node) =>
      parent.insertBefore(
        node,
        (first.includes(node) && first.slice(first.indexOf(node)).find(isChild)) || null,
      ),
    (node) => isChild(node) && parent.removeChild(node),
  );
}

function attributesOf(element: Element): Store<string, string> {
  const { getAttributeNames, getAttribute, setAttribute, removeAttribute } = element;
  return textsOf(
    getAttributeNames.bind(element),
    getAttribute.bind(element),
    setAttribute.bind(element),
    removeAttribute.bind(element),
  );
}

/** The accessors that hold what they are given, such as `onclick` and `scrollTop`. */
function heldBy(node: Node): Map<string, PropertyDescriptor> {
  const accessors = new Map<string, PropertyDescriptor>();
  for (let each: object | null = node; each; each = Object.getPrototypeOf(each)) {
    for (const [key, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(each))) {
      if (/^(?:on|scroll)/.test(key) && descriptor.get && descriptor.set && !accessors.has(key)) {
        accessors.set(key, descriptor);
      }
    }
  }
  return accessors;
}

function itemsOf(storage: Storage): Store<string, string> {
  const { getItem, setItem, removeItem } = Object.getPrototypeOf(storage) as Storage;
  return textsOf(
    () => Object.keys(storage),
    getItem.bind(storage),
    setItem.bind(storage),
    removeItem.bind(storage),
  );
}

/**
 * Shows a new storage in place of happy-dom's first, which keeps each method as it first finds it, be that a mock or not.
 * Vitest 5 passes an assignment on to the window, which refuses it.
 */
function renew(name: string, first: Storage): void {
  const { get, value } = Object.getOwnPropertyDescriptor(globalThis, name)!;
  const fresh = new Storage();
  const shown = (present: unknown): unknown => (present === first ? fresh : present);
  Object.defineProperty(
    globalThis,
    name,
    get ? { get: () => shown(get.call(globalThis)) } : { value: shown(value) },
  );
}

function storages(): [name: string, storage: Storage][] {
  try {
    return Object.entries({ localStorage, sessionStorage }).filter(
      ([, storage]) => 'getItem' in Object(storage),
    );
  } catch {
    // A page with no origin has none.
    return [];
  }
}
