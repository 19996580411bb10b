// What a worker finds out about one candidate terrain, so that a search gets numbers back and not samples.
import { defineJob, type JobContext } from '../../engine/job.ts';
import { isFailure, type Failure, type Source } from '../../engine/plan.ts';
import { calculateOne } from '../../kernels/math/arithmetic.ts';
import { accessOf, slopesOf, type Access } from '../../kernels/measures/access.ts';
import { appearanceOf, type Appearance, type Flaw } from '../../kernels/measures/appearance.ts';
import { characterOf, landCharacterOf, type Character } from '../../kernels/measures/character.ts';
import { tintsOf } from '../../kernels/measures/tints.ts';
import type { Coroutine } from '../../kernels/runtime/coroutine.ts';
import { areaOf } from '../../kernels/sampling/area.ts';
import { arraysOf, paintRelief, type Relief, type Shading } from '../../pictures/relief.ts';

export interface AssessmentRequest {
  /** Samples a side. */
  size: number;
  /** Caps the grid of the world nodes that declare `drafts`. */
  draft?: number;
  /** Asks for a picture in the graph's own colours, unless the terrain has one of the flaws in `unless`. */
  picture?: { shading: Shading; unless: readonly Flaw[] };
  /** Asks for its accessibility, with this steepest slope in degrees. */
  slope?: number;
  character?: boolean;
  /** Takes its character as a landscape's. */
  asLand?: boolean;
  /** Asks for the tints of its colour output, which come with a picture anyway. */
  tints?: boolean;
}

export interface Assessment {
  appearance: Appearance;
  tints?: Float32Array;
  relief?: Relief;
  access?: Access;
  character?: Character;
}

interface Candidate {
  source: Source;
  colour?: Source;
  request: AssessmentRequest;
}

function* assess(
  { source, colour, request }: Candidate,
  { evaluator, prepared: given }: JobContext,
): Coroutine<Assessment | Failure> {
  const { size, picture, slope, character } = request;
  const { world } = given.plan;
  let prepared = given;
  const sample = function* (layer: Source): Coroutine<Float32Array | Failure> {
    prepared = yield* evaluator.buildMissing(prepared, layer);
    const area = areaOf(size);
    // A preview keeps each step's result, so the colours need not evaluate the heights again.
    if (colour) return (yield* evaluator.preview(prepared, [layer], area))[0];
    const data = new Float32Array(size * size);
    return (yield* evaluator.render(prepared, layer, { area, data })) ?? data;
  };

  const heights = yield* sample(source);
  if (isFailure(heights)) return heights;
  const appearance = appearanceOf(heights, world.seaLevel);
  const shown = picture && !picture.unless.some((flaw) => flaw === appearance.flaw);
  const painted = colour && (shown || request.tints) ? yield* sample(colour) : undefined;
  // Colours that fail are left out, as in the viewport.
  const colours = isFailure(painted) ? undefined : painted;
  return {
    appearance,
    tints: colours && tintsOf(colours),
    access:
      slope === undefined
        ? undefined
        : accessOf(
            slopesOf(heights, world.height / world.size),
            calculateOne('tan', (slope * Math.PI) / 180),
          ),
    character: character
      ? yield* request.asLand ? landCharacterOf(heights, world.seaLevel) : characterOf(heights)
      : undefined,
    // Last, since it may scale the heights.
    relief: shown ? yield* paintRelief(heights, world, picture.shading, { colours }) : undefined,
  };
}

/** It builds its own world nodes, since a search has many small candidates to keep the other workers busy. */
export default defineJob<Candidate, Assessment | Failure>({
  name: 'assessment',
  run: assess,
  transfer: (result) => (isFailure(result) || !result.relief ? [] : arraysOf(result.relief)),
});
