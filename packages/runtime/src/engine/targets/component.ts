import { isFn, isPlain, type Holder } from '../values/basics';
import { peek } from '../values/read';
import type { TargetFunction, Walker } from './target';

/** Whether a value is what `memo()` or `forwardRef()` gives: an object, from which React takes the function to call. */
export function isComponent(value: unknown): value is Holder {
  return (
    isPlain(value) && typeof peek(value, '$$typeof') === 'symbol' && ('render' in value || 'compare' in value)
  );
}

/** The function that React calls for such a component. */
export function renderOf(
  walker: Walker,
  value: unknown,
  label: string | undefined,
): TargetFunction | undefined {
  if (!isComponent(value)) return undefined;
  const key = 'render' in value ? 'render' : 'type';
  const wrapper = walker.inner(value);
  const inner = wrapper.read(key);
  if (!isFn(inner)) return renderOf(walker, inner, label);
  const render = walker.member(wrapper, key, inner, label);
  render.spy.markAsComponent();
  return { ...render, path: [], keepable: [] };
}
