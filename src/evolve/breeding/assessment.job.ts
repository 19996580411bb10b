// What a worker finds out about one candidate terrain, so that a search gets numbers back and not samples.
import { defineJob } from '../../engine/job.ts';
import { isFailure, type Failure, type Source } from '../../engine/plan.ts';
import type { World } from '../../graph/document.ts';
import { calculateOne } from '../../kernels/math/arithmetic.ts';
import { accessOf, slopesOf, type Access } from '../../kernels/measures/access.ts';
import { appearanceOf, type Appearance, type Flaw } from '../../kernels/measures/appearance.ts';
import { characterOf, type Character } from '../../kernels/measures/character.ts';
import type { Coroutine } from '../../kernels/runtime/coroutine.ts';
import { areaOf } from '../../kernels/sampling/area.ts';
import { arraysOf, paintRelief, type Relief, type Shading } from '../../pictures/relief.ts';

export interface AssessmentRequest {
  /** Samples a side. */
  size: number;
  /** Caps the grid of the world nodes that declare `drafts`. */
  draft?: number;
  /** Asks for a picture, unless the terrain has one of the flaws in `unless`. */
  picture?: { shading: Shading; unless: readonly Flaw[] };
  /** Asks for its accessibility, with this steepest slope in degrees. */
  slope?: number;
  character?: boolean;
}

export interface Assessment {
  appearance: Appearance;
  relief?: Relief;
  access?: Access;
  character?: Character;
}

function* assess(
  heights: Float32Array,
  world: World,
  { picture, slope, character }: AssessmentRequest,
): Coroutine<Assessment> {
  const appearance = appearanceOf(heights, world.seaLevel);
  const shown = picture && !picture.unless.some((flaw) => flaw === appearance.flaw);
  return {
    appearance,
    access:
      slope === undefined
        ? undefined
        : accessOf(
            slopesOf(heights, world.height / world.size),
            calculateOne('tan', (slope * Math.PI) / 180),
          ),
    character: character ? yield* characterOf(heights) : undefined,
    // Last, since it may scale the heights.
    relief: shown ? yield* paintRelief(heights, world, picture.shading) : undefined,
  };
}

/** It builds its own world nodes, since a search has many small candidates to keep the other workers busy. */
export default defineJob<{ source: Source; request: AssessmentRequest }, Assessment | Failure>({
  name: 'assessment',
  *run({ source, request }, { evaluator, prepared }) {
    const data = new Float32Array(request.size * request.size);
    const failure = yield* evaluator.buildAndRender(prepared, source, { area: areaOf(request.size), data });
    return failure ?? (yield* assess(data, prepared.plan.world, request));
  },
  transfer: (result) => (isFailure(result) || !result.relief ? [] : arraysOf(result.relief)),
});
