// The pictures of a terrain in its colours that a worker paints: for the viewport, and for a file.
import { Evaluator, type PreparedPlan } from '../engine/evaluator.ts';
import { isFailure, markingSteps, type Failure, type Source } from '../engine/plan.ts';
import type { Registry, WorldNode } from '../graph/definition.ts';
import type { World } from '../graph/document.ts';
import type { Picture } from '../kernels/colour/rgb.ts';
import type { Marker } from '../kernels/geometry/marker.ts';
import { clamp } from '../kernels/math/scalar.ts';
import { asPart, type Coroutine } from '../kernels/runtime/coroutine.ts';
import { areaOf, type Region } from '../kernels/sampling/area.ts';
import type { Cutaway } from '../kernels/volume/faces.ts';
import { paintPerspective, type Perspective } from './perspective.ts';
import { paintRelief, type Relief, type Shading } from './relief.ts';
import { sunAt } from './shadow.ts';
import { paintSolid, solidInPerspective, type Solid } from './structures.ts';

export interface Scene {
  height: Source;
  colour?: Source;
  mask?: Source;
  /** For a colour or mask with no terrain to lie on: the heights are ignored. */
  flat?: boolean;
  /** Samples a side, of the region or else the whole world. */
  size: number;
  region?: Region;
  shading: Shading;
  /** For a tile map or a volume: what is cut away, and whether its faces are wanted. */
  cutaway?: Cutaway;
  inDepth?: boolean;
}

/** Samples a side of the whole world, for the shadows that it casts into a region. */
const CONTEXT_SIZE = 513;

export function sourcesIn({ height, colour, mask }: Scene): Source[] {
  return [height, colour, mask].filter((source) => source !== undefined);
}

/** The markers that a picture of the source shows. */
export function pinsOf({ plan, worlds }: PreparedPlan, source: Source, registry: Registry): Marker[] {
  return markingSteps(plan, source.step, registry).flatMap((index) => {
    const { type, key } = plan.steps[index];
    const [{ pinned, markers }, state] = [registry.get(type) as WorldNode, worlds.get(key)];
    return pinned && markers && state ? markers(state) : [];
  });
}

/** A colour or mask that fails is left out, since its own node says why. */
export function* paintScene(
  evaluator: Evaluator,
  job: PreparedPlan,
  scene: Scene,
  pins: Marker[],
): Coroutine<Relief | Failure> {
  const { size, region, shading } = scene;
  const sources = sourcesIn(scene);
  const area = areaOf(size, region);
  let layers: (Float32Array | Failure)[] = [];
  // The whole world is kept for the next edit. A region is seldom seen twice.
  if (!region) layers = yield* asPart(0, 0.6, evaluator.preview(job, sources, area));
  for (const [index, source] of region ? sources.entries() : []) {
    const data = new Float32Array(size * size);
    const share = 0.6 / sources.length;
    layers.push(
      (yield* asPart(index * share, (index + 1) * share, evaluator.render(job, source, { area, data }))) ??
        data,
    );
  }
  const [whole] = region
    ? yield* asPart(0.6, 0.6, evaluator.preview(job, [scene.height], areaOf(CONTEXT_SIZE)))
    : layers;
  const [heights] = layers;
  if (isFailure(heights)) return heights;
  if (isFailure(whole)) return whole;
  for (const ground of scene.flat ? [heights, whole] : [])
    ground.fill(clamp(job.plan.world.seaLevel + 0.1, 0, 1));
  const [colours, mask] = [scene.colour, scene.mask].map((source) => {
    const layer = source && layers[sources.lastIndexOf(source)];
    return isFailure(layer) ? undefined : layer;
  });
  return yield* asPart(
    0.6,
    1,
    paintRelief(heights, job.plan.world, shading, { colours, mask, pins, part: region && { region, whole } }),
  );
}

export interface Ground {
  heights: Float32Array<ArrayBuffer>;
  colours?: Float32Array<ArrayBuffer>;
  pins: Marker[];
}

/** A map, or else a perspective. */
export function* shade(
  { heights, colours, pins }: Ground,
  world: World,
  perspective: Perspective | undefined,
): Coroutine<Picture> {
  // A map is lit from the north-west, or the eye takes hills for hollows. A view is lit from beside the camera.
  const shading = {
    sun: perspective ? sunAt(255, 27) : sunAt(305, 35),
    water: true,
    shadows: true,
    occlusion: true,
  };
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

/** A plan, or else a view from the side. */
export function* shadeSolid(
  solid: Solid,
  world: World,
  size: number,
  perspective: boolean,
  region?: Region,
): Coroutine<Picture> {
  if (perspective) return yield* solidInPerspective(solid, size, Math.max(1, Math.round((size * 2) / 3)));
  const { pixels } = yield* paintSolid(solid, world, {
    size,
    region,
    shading: { sun: sunAt(305, 35), water: false, shadows: false },
  });
  return { width: size, height: size, pixels };
}
