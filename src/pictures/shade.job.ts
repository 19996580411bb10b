// A lit picture for a file: a map, or a view from the air.
import { defineJob } from '../engine/job.ts';
import type { World } from '../graph/document.ts';
import type { Structure } from '../graph/port-types.ts';
import type { Picture } from '../kernels/colour/rgb.ts';
import type { Marker } from '../kernels/geometry/marker.ts';
import { asPart, type Coroutine } from '../kernels/runtime/coroutine.ts';
import type { Region } from '../kernels/sampling/area.ts';
import { paintPerspective, type Perspective } from './perspective.ts';
import { paintRelief } from './relief.ts';
import { sunAt } from './shadow.ts';
import { paintStructure, structureInPerspective } from './structures.ts';

interface View {
  world: World;
  perspective?: Perspective;
}

interface TerrainView extends View {
  structure?: undefined;
  heights: Float32Array;
  colours?: Float32Array;
  pins: Marker[];
}

interface StructureView extends View {
  structure: Structure;
  size: number;
  region?: Region;
}

/** A map is lit from the north-west, or the eye takes hills for hollows. A view is lit from beside the camera. */
const [MAP_SUN, VIEW_SUN] = [sunAt(305, 35), sunAt(255, 27)];

function* shadeTerrain({ heights, colours, pins, world, perspective }: TerrainView): Coroutine<Picture> {
  const shading = { sun: perspective ? VIEW_SUN : MAP_SUN, water: true, shadows: true, occlusion: true };
  const relief = yield* asPart(
    0,
    perspective ? 0.5 : 1,
    paintRelief(heights, world, shading, { colours, pins }),
  );
  if (!perspective) return { width: relief.side, height: relief.side, pixels: relief.pixels };
  return yield* asPart(
    0.5,
    1,
    paintPerspective(relief, world.height / world.size, world.seaLevel, perspective),
  );
}

function* shadeStructure({ structure, size, region, world, perspective }: StructureView): Coroutine<Picture> {
  if (perspective)
    return yield* structureInPerspective(structure, size, Math.max(1, Math.round((size * 2) / 3)));
  const shading = { sun: MAP_SUN, water: false, shadows: false };
  const { pixels } = yield* paintStructure(structure, world, { size, region, shading });
  return { width: size, height: size, pixels };
}

export default defineJob<TerrainView | StructureView, Picture>({
  name: 'shade',
  run: (view) => (view.structure ? shadeStructure(view) : shadeTerrain(view)),
  transfer: ({ pixels }) => [pixels],
});
