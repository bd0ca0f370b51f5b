import { isFn, isPlain } from '../values/basics';
import { peek } from '../values/read';
import type { TargetFunction, Walker } from './target';

/** `memo()` and `forwardRef()` give an object, from which React takes the function to call. This finds it. */
export function renderOf(
  walker: Walker,
  value: unknown,
  label: string | undefined,
): TargetFunction | undefined {
  if (!isPlain(value) || typeof peek(value, '$$typeof') !== 'symbol') return undefined;
  const key = 'render' in value ? 'render' : 'compare' in value ? 'type' : undefined;
  if (!key) return undefined;
  const wrapper = walker.inner(value);
  const inner = wrapper.read(key);
  if (!isFn(inner)) return renderOf(walker, inner, label);
  const render = walker.member(wrapper, key, inner, label);
  render.spy.markAsComponent();
  return { ...render, path: [], keepable: [] };
}
