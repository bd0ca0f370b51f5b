import { runsOriginal } from '../calls/active-mocks';
import { Spy } from '../calls/spy';
import { shownBy } from '../properties/overrides';
import { isFn, isPlain, type Fn, type Holder } from '../values/basics';
import { isClass } from '../values/kinds';
import { obtain } from '../values/obtain';
import { peek } from '../values/read';
import { functionIn, valueIn } from './members';
import { innerTarget } from './recognition';
import type { Target, TargetFunction, TargetNeeds } from './target';

/** The spy of each `lazy()` component, which has no function of its own until it has loaded. */
const lazySpies = new WeakMap<object, Spy>();

/** Whether a value is what `memo()`, `forwardRef()` or `lazy()` gives: an object, from which React takes the function to call. */
export function isComponent(value: unknown): value is Holder {
  return (
    isPlain(value) &&
    typeof peek(value, '$$typeof') === 'symbol' &&
    ['render', 'compare', '_init'].some((key) => key in value)
  );
}

/** The function that React calls for such a component. */
export function renderOf(
  needs: TargetNeeds,
  value: unknown,
  label: string | undefined,
): TargetFunction | undefined {
  if (!isComponent(value)) return undefined;
  const wrapper = innerTarget(needs, value);
  if ('_init' in value) return renderOfLazy(needs, wrapper, label ?? 'the component');
  const key = 'render' in value ? 'render' : 'type';
  const inner = wrapper.read(key);
  if (!isFn(inner)) return renderOf(needs, inner, label);
  const render = functionIn(needs, wrapper, key, inner, label);
  render.spy.markAsComponent();
  return { ...render, path: [], keepable: [] };
}

/** React asks `_init` for the component, which loads it. While that is mocked, it gets a stand-in and nothing loads. */
function renderOfLazy(needs: TargetNeeds, lazy: Target, label: string): TargetFunction {
  const { ownership, active, standIns, overrides } = needs;
  const { keys, patch, refusal } = valueIn(needs, lazy, '_init', 'inner');
  const spy = obtain(lazySpies, lazy.value, () => {
    const load = (): Fn => (lazy.read('_init') as Fn)(lazy.value._payload) as Fn;
    const made = new Spy(label, (...args) => load()(...args), {});
    made.markAsComponent();
    const show = (real: unknown): unknown => {
      const mock = active.current(made);
      // What has loaded may be a class or a `memo()`, which only React can run.
      const staysReal = !mock || (runsOriginal(mock) && (!isFn(load()) || isClass(load())));
      return staysReal ? real : () => standIns.of(made, made.real);
    };
    overrides.set(
      ownership.tree.file,
      keys[0],
      shownBy((real) => (payload: unknown) => (show(real) as Fn)(payload)),
    );
    return made;
  });
  return { kind: 'function', spy, path: [], keepable: [], patch, refusal };
}
