// Leaves out the routines, results and parameters that no public routine needs.
import { flatten, readsOf, type Value } from '../program.ts';
import { prune } from '../prune.ts';
import { Call, Result, type Output, type Routine } from './routine.ts';

export function valuesOf({ body }: Routine): Value[] {
  return flatten(body).flatMap((statement) => (statement.kind === 'define' ? [statement.value] : []));
}

/** From callers to callees. Gives the routines that are still called. */
function dropResults(routines: readonly Routine[]): Routine[] {
  const read = new Set<Output>();
  for (const routine of routines.toReversed()) {
    if (!routine.isPublic) routine.results = routine.results.filter((output) => read.has(output));
    const work = routine.body.filter(({ kind }) => kind !== 'output');
    routine.body = prune([...work, ...routine.results]);
    for (const value of valuesOf(routine)) if (value instanceof Result) read.add(value.output);
  }
  return routines.filter(({ results }) => results.length > 0);
}

/** From callees to callers. Tells whether any was dropped. */
function dropParameters(routines: readonly Routine[]): boolean {
  const kept = new Map<Routine, boolean[]>();
  for (const routine of routines) {
    for (const call of valuesOf(routine).filter((value) => value instanceof Call))
      call.operands = call.operands.filter((_, index) => kept.get(call.routine)?.[index]);
    routine.body = prune(routine.body);
    const read = new Set(flatten(routine.body).flatMap(readsOf));
    const flags = routine.parameters.map((parameter) => routine.isPublic || read.has(parameter));
    routine.parameters = routine.parameters.filter((_, index) => flags[index]);
    kept.set(routine, flags);
  }
  return [...kept.values()].flat().includes(false);
}

/** Each of `routines` comes after those that it calls. They are changed in place. */
export function link(routines: readonly Routine[]): Routine[] {
  let live = dropResults(routines);
  while (dropParameters(live)) live = dropResults(live);
  return live;
}
