// A strategy map search as a worker runs it, with a picture of each map on the front.
import { defineJob } from '../engine/job.ts';
import { printGenome } from '../graph/forms/genome.ts';
import { asPart, type Coroutine } from '../kernels/runtime/coroutine.ts';
import { areaOf, positionsOf } from '../kernels/sampling/area.ts';
import { markersOf, raiseGaussians } from '../kernels/strategy/layout.ts';
import { searchMaps, type MapSearch } from '../kernels/strategy/search.ts';
import { paintRelief, type Relief, type Shading } from '../pictures/relief.ts';

export interface FoundMap {
  genome: string;
  goals: readonly number[];
  picture: Pick<Relief, 'side' | 'pixels'>;
}

const PICTURE_SIZE = 129;

function* findMaps({ search, shading }: { search: MapSearch; shading: Shading }): Coroutine<FoundMap[]> {
  const front = yield* asPart(0, 0.97, searchMaps(search));
  const scale = { size: 1, height: search.verticalScale, seaLevel: search.seaLevel };
  const found: FoundMap[] = [];
  for (const { genome, score } of front) {
    const heights = new Float32Array(PICTURE_SIZE * PICTURE_SIZE);
    raiseGaussians(heights, positionsOf(areaOf(PICTURE_SIZE)), genome, search);
    const { side, pixels } = yield* asPart(
      1,
      1,
      paintRelief(heights, scale, shading, { pins: markersOf(genome, search) }),
    );
    found.push({ genome: printGenome(genome), goals: score.goals, picture: { side, pixels } });
  }
  return found;
}

export default defineJob({ name: 'strategy-maps', run: findMaps });
