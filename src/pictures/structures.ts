// Pictures of tile maps and volumes, which are drawn from their nodes' states and not from samples.
import type { PreparedPlan } from '../engine/evaluator.ts';
import { portOf, type Source } from '../engine/plan.ts';
import { isSolid, kindOf, type Registry, type WorldState } from '../graph/definition.ts';
import type { World } from '../graph/document.ts';
import { pixelsOf, type Picture } from '../kernels/colour/rgb.ts';
import { sampleNearest, unpackMap } from '../kernels/dungeon/tile-map.ts';
import { volumeOfMap } from '../kernels/dungeon/voxels.ts';
import { asPart, type Coroutine } from '../kernels/runtime/coroutine.ts';
import { areaOf, positionsOf, type Region } from '../kernels/sampling/area.ts';
import { visibleFaces, type Cutaway } from '../kernels/volume/faces.ts';
import { unpackVolume, type Volume } from '../kernels/volume/volume.ts';
import { paintRelief, type Relief, type Shading } from './relief.ts';
import { paintTileMap } from './tile-map.ts';
import { paintVoxels, seenFromAbove } from './voxels.ts';

export interface Solid {
  kind: 'tiles' | 'volume';
  state: WorldState;
}

/** Undefined for a source of another kind, or one that has failed. */
export function solidAt(
  { plan, worlds }: PreparedPlan,
  source: Source,
  registry: Registry,
): Solid | undefined {
  const [kind, state] = [kindOf(portOf(plan, source, registry)), worlds.get(plan.steps[source.step].key)];
  return state && isSolid(kind) ? { kind, state } : undefined;
}

export function volumeOf({ kind, state }: Solid): Volume {
  return kind === 'tiles' ? volumeOfMap(unpackMap(state)) : unpackVolume(state);
}

/** The corner of a volume is cut away, to show what is inside. */
export function* solidInPerspective(solid: Solid, width: number, height: number): Coroutine<Picture> {
  const faces = yield* asPart(
    0,
    0.6,
    visibleFaces(volumeOf(solid), { notch: solid.kind === 'volume' ? 0.45 : 0, peel: 0 }),
  );
  return yield* asPart(0.6, 1, paintVoxels(faces, width, height));
}

interface View {
  size: number;
  shading: Shading;
  region?: Region;
  cutaway?: Cutaway;
  /** Whether the result has the faces, for a 3D view. */
  inDepth?: boolean;
}

/** From above. A tile map's heights are its tiles. */
export function* paintSolid(
  solid: Solid,
  world: World,
  { size, shading, region, cutaway, inDepth }: View,
): Coroutine<Relief> {
  if (solid.kind === 'tiles') {
    const map = unpackMap(solid.state);
    const { colours, tiles } = paintTileMap(map, size, region);
    const faces = inDepth ? yield* visibleFaces(volumeOfMap(map), cutaway) : undefined;
    return {
      side: size,
      pixels: pixelsOf(colours),
      heights: tiles,
      extent: [0, 1],
      fitted: false,
      faces,
      solid: { kind: 'tiles', size: `${map.side} × ${map.side} tiles` },
    };
  }
  const volume = unpackVolume(solid.state);
  const faces = yield* asPart(0, 0.7, visibleFaces(volume, cutaway));
  const seen = seenFromAbove(faces);
  const [heights, colours] = [seen.levels.map((level) => level / volume.levels), seen.colours].map((grid) => {
    const samples = new Float32Array(size * size);
    sampleNearest(samples, grid, positionsOf(areaOf(size, region)));
    return samples;
  });
  const relief = yield* asPart(
    0.7,
    1,
    paintRelief(heights, world, { sun: shading.sun, water: false, shadows: false }, { colours }),
  );
  return {
    ...relief,
    faces: inDepth ? faces : undefined,
    solid: { kind: 'volume', size: `${volume.side} × ${volume.side} × ${volume.levels}` },
  };
}

export function* solidThumbnail(
  solid: Solid,
  world: World,
  size: number,
  shading: Shading,
): Coroutine<Relief> {
  const plan = yield* asPart(
    0,
    0.4,
    paintSolid(solid, world, { size: solid.kind === 'tiles' ? 2 * size : size, shading }),
  );
  if (solid.kind === 'tiles') return plan;
  return { ...plan, pixels: (yield* asPart(0.4, 1, solidInPerspective(solid, size, size))).pixels };
}
