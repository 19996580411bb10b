// The pictures on the editor's nodes.
import type { RunOptions } from '../engine/dispatcher.ts';
import type { Engine } from '../engine/engine.ts';
import { defineJob, type JobContext } from '../engine/job.ts';
import { isFailure, portOf, type Failure, type Plan, type Source } from '../engine/plan.ts';
import { structureAt } from '../engine/prepared.ts';
import { kindOf } from '../graph/definition.ts';
import { asPart, type Coroutine } from '../kernels/runtime/coroutine.ts';
import { areaOf } from '../kernels/sampling/area.ts';
import { pinsOf } from './pins.ts';
import { arraysOf, paintFlat, paintRelief, type Relief, type Shading } from './relief.ts';
import { structureThumbnail } from './structures.ts';

export interface Thumbnails {
  sources: Source[];
  /** Samples a side, of the whole world. */
  size: number;
  shading: Shading;
}

function* paint(
  values: Float32Array,
  source: Source,
  { size, shading }: Thumbnails,
  { prepared, registry }: JobContext,
): Coroutine<Relief> {
  const kind = kindOf(portOf(prepared.plan, source, registry));
  if (kind === 'mask' || kind === 'colour') return paintFlat(values, kind);
  const [{ world }, structure] = [prepared.plan, structureAt(prepared, source, registry)];
  return yield* structure
    ? structureThumbnail(structure, world, size, shading)
    : paintRelief(values, world, shading, { pins: pinsOf(prepared, source, registry) });
}

const job = defineJob<Thumbnails, (Relief | Failure)[]>({
  name: 'thumbnails',
  *run(wanted, context) {
    const { evaluator, prepared } = context;
    const fields = yield* asPart(0, 0.7, evaluator.preview(prepared, wanted.sources, areaOf(wanted.size)));
    const results: (Relief | Failure)[] = [];
    for (const [index, values] of fields.entries()) {
      const source = wanted.sources[index];
      const milliseconds = evaluator.times.get(prepared.plan.steps[source.step].key);
      results.push(
        isFailure(values)
          ? values
          : { ...(yield* asPart(0.7, 1, paint(values, source, wanted, context))), milliseconds },
      );
    }
    return results;
  },
  transfer: (results) => results.flatMap((result) => (isFailure(result) ? [] : arraysOf(result))),
});

export default job;

/** A source that fails gives its failure, and the others are painted. */
export function paintThumbnails(
  engine: Engine,
  plan: Plan,
  wanted: Thumbnails,
  options: RunOptions,
): Promise<(Relief | Failure)[]> {
  return engine.prepareAndRun(plan, wanted.sources, job, wanted, options);
}
