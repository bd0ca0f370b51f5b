/** Gives the value for a key, making it first if need be. */
export function obtain<K, V>(
  table: { get(key: K): V | undefined; set(key: K, value: V): unknown },
  key: K,
  make: () => V,
): V {
  let value = table.get(key);
  if (value === undefined) table.set(key, (value = make()));
  return value;
}
