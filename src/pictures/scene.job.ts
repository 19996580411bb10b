// The viewport's picture: a terrain in its colours, with a mask over it; or a tile map or a volume.
import type { RunOptions } from '../engine/dispatcher.ts';
import type { Engine } from '../engine/engine.ts';
import { defineJob, type JobContext } from '../engine/job.ts';
import { isFailure, type Failure, type Plan, type Source } from '../engine/plan.ts';
import { structureAt } from '../engine/prepared.ts';
import { clamp } from '../kernels/math/scalar.ts';
import { asPart, type Coroutine } from '../kernels/runtime/coroutine.ts';
import { areaOf, type Region } from '../kernels/sampling/area.ts';
import type { Cutaway } from '../kernels/volume/faces.ts';
import { pinsOf } from './pins.ts';
import { arraysOf, paintRelief, type Relief, type Shading } from './relief.ts';
import { paintStructure } from './structures.ts';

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

/** A colour or mask that fails is left out, since its own node says why. */
function* paintTerrain(
  scene: Scene,
  { evaluator, prepared, registry }: JobContext,
): Coroutine<Relief | Failure> {
  const { size, region, shading } = scene;
  const sources = sourcesIn(scene);
  const area = areaOf(size, region);
  let layers: (Float32Array | Failure)[] = [];
  // The whole world is kept for the next edit. A region is seldom seen twice.
  if (!region) layers = yield* asPart(0, 0.6, evaluator.preview(prepared, sources, area));
  for (const [index, source] of region ? sources.entries() : []) {
    const data = new Float32Array(size * size);
    const share = 0.6 / sources.length;
    layers.push(
      (yield* asPart(
        index * share,
        (index + 1) * share,
        evaluator.render(prepared, source, { area, data }),
      )) ?? data,
    );
  }
  const [whole] = region
    ? yield* asPart(0.6, 0.6, evaluator.preview(prepared, [scene.height], areaOf(CONTEXT_SIZE)))
    : layers;
  const [heights] = layers;
  if (isFailure(heights)) return heights;
  if (isFailure(whole)) return whole;
  for (const ground of scene.flat ? [heights, whole] : [])
    ground.fill(clamp(prepared.plan.world.seaLevel + 0.1, 0, 1));
  const [colours, mask] = [scene.colour, scene.mask].map((source) => {
    const layer = source && layers[sources.lastIndexOf(source)];
    return isFailure(layer) ? undefined : layer;
  });
  const pins = pinsOf(prepared, scene.height, registry);
  return yield* asPart(
    0.6,
    1,
    paintRelief(heights, prepared.plan.world, shading, {
      colours,
      mask,
      pins,
      part: region && { region, whole },
    }),
  );
}

const job = defineJob<Scene, Relief | Failure>({
  name: 'scene',
  run(scene, context) {
    const structure = structureAt(context.prepared, scene.height, context.registry);
    return structure
      ? paintStructure(structure, context.prepared.plan.world, scene)
      : paintTerrain(scene, context);
  },
  transfer: (result) => (isFailure(result) ? [] : arraysOf(result)),
});

export default job;

export function paintScene(
  engine: Engine,
  plan: Plan,
  scene: Scene,
  options: RunOptions,
): Promise<Relief | Failure> {
  return engine.prepareAndRun(plan, sourcesIn(scene), job, scene, options);
}
