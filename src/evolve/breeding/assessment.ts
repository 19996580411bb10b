// What a worker finds out about one candidate terrain, so that a search gets numbers back and not samples.
import type { World } from '../../graph/document.ts';
import { calculateOne } from '../../kernels/math/arithmetic.ts';
import { accessOf, slopesOf, type Access } from '../../kernels/measures/access.ts';
import { appearanceOf, type Appearance, type Flaw } from '../../kernels/measures/appearance.ts';
import { characterOf, type Character } from '../../kernels/measures/character.ts';
import type { Coroutine } from '../../kernels/runtime/coroutine.ts';
import { paintRelief, type Relief, type Shading } from '../../pictures/relief.ts';

export interface AssessmentRequest {
  /** Samples a side. */
  size: number;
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

export function* assess(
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
