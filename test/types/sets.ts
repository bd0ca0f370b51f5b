// Compiled, never run. Each `@ts-expect-error` fails the compilation if its line is accepted.
/// <reference lib="esnext" />
import { intercept, partial } from 'syringe';

declare function useSelection(): {
  ids: Set<string>;
  users?: ReadonlySet<{ id: number; name: string }> | null;
  byId: Map<string, number>;
};

intercept(useSelection, { returns: partial({ ids: new Set(), users: new Set(), byId: new Map() }) });
intercept(useSelection, () => partial({ ids: new Set(['a']) }));
intercept(useSelection, {
  returns: partial({ ids: { size: 1, has: (id) => id.length > 0, delete: (id) => id === 'a' } }),
});
// @ts-expect-error wrong items
intercept(useSelection, { returns: partial({ ids: new Set([1]) }) });
