import { listCalls, listIntercepts } from '../messages/lists';
import { bounded, indent } from '../messages/layout';
import { Target } from '../targets/target';
import type { World } from '../world';

/** The current scope's intercepts and calls, as text. */
export function explain(world: World, given: unknown): string {
  const scope = world.ownership.scopeFor('explain');
  const target = given === undefined ? undefined : new Target(world, 'explain', given);
  const known = new Set([...scope.slots(), ...scope.logs.keys()]);
  const slots = target
    ? [...new Set(target.entries().map(({ slot }) => slot))].filter((slot) => known.has(slot))
    : [...known];
  const where = scope.kind === 'file' ? scope.name : `"${scope.name}"`;
  if (slots.length === 0) return `Nothing${target ? ` of ${target.label}` : ''} is mocked in ${where}.`;

  const idle: string[] = [];
  const sections = slots.flatMap((slot) => {
    const intercepts = scope.interceptsOf(slot);
    const log = scope.logs.get(slot);
    if (intercepts.length === 0 && !log) return (idle.push(slot.label), []);
    const parts = [
      intercepts.length > 0 ? `Intercepts:\n${listIntercepts(world, scope, intercepts)}` : 'No intercepts.',
      log ? `Calls:\n${listCalls(world, slot, log)}` : 'No calls.',
    ];
    return `${slot.label}\n${indent(parts.join('\n'))}`;
  });
  if (idle.length > 0) sections.push(`Mocked, with no intercepts and no calls: ${idle.join(', ')}`);
  return bounded([`In ${where}:`, ...sections].join('\n\n'));
}
