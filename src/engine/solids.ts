// Pictures of tile maps and volumes, which are drawn from their nodes' states and not from samples.
import { isSolid, kindOf, type Registry, type WorldState } from '../graph/definition.ts';
import type { World } from '../graph/document.ts';
import { areaOf, positionsOf, type Region } from '../kernels/area.ts';
import { pixelsOf, type Picture } from '../kernels/colour.ts';
import { paintTiles, volumeOfMap } from '../kernels/dungeon/pictures.ts';
import { sampleTiles, unpackMap } from '../kernels/dungeon/tile-map.ts';
import { asPart, type Steps } from '../kernels/field.ts';
import { paintRelief, type Look, type Relief } from '../kernels/relief/relief.ts';
import { blocksOf, type Cutaway } from '../kernels/volume/blocks.ts';
import { paintBlocks, seenFromAbove } from '../kernels/volume/pictures.ts';
import { unpackVolume, type Volume } from '../kernels/volume/volume.ts';
import type { Job } from './evaluator.ts';
import { portOf, type Source } from './plan.ts';

export interface Solid {
  kind: 'tiles' | 'volume';
  state: WorldState;
}

/** Undefined for a source of another kind, or one that has failed. */
export function solidAt({ plan, worlds }: Job, source: Source, registry: Registry): Solid | undefined {
  const [kind, state] = [kindOf(portOf(plan, source, registry)), worlds.get(plan.steps[source.step].key)];
  return state && isSolid(kind) ? { kind, state } : undefined;
}

export function volumeOf({ kind, state }: Solid): Volume {
  return kind === 'tiles' ? volumeOfMap(unpackMap(state)) : unpackVolume(state);
}

/** The corner of a volume is cut away, to show what is inside. */
export function* solidInPerspective(solid: Solid, width: number, height: number): Steps<Picture> {
  const blocks = yield* asPart(
    0,
    0.6,
    blocksOf(volumeOf(solid), { notch: solid.kind === 'volume' ? 0.45 : 0, peel: 0 }),
  );
  return yield* asPart(0.6, 1, paintBlocks(blocks, width, height));
}

interface View {
  size: number;
  look: Look;
  region?: Region;
  cutaway?: Cutaway;
  /** Whether the result has the faces, for a 3D view. */
  inDepth?: boolean;
}

/** From above. A tile map's heights are its tiles. */
export function* paintSolid(
  solid: Solid,
  world: World,
  { size, look, region, cutaway, inDepth }: View,
): Steps<Relief> {
  if (solid.kind === 'tiles') {
    const map = unpackMap(solid.state);
    const { colours, tiles } = paintTiles(map, size, region);
    const blocks = inDepth ? yield* blocksOf(volumeOfMap(map), cutaway) : undefined;
    return {
      side: size,
      pixels: pixelsOf(colours),
      heights: tiles,
      extent: [0, 1],
      fitted: false,
      blocks,
      solid: { kind: 'tiles', size: `${map.side} × ${map.side} tiles` },
    };
  }
  const volume = unpackVolume(solid.state);
  const blocks = yield* asPart(0, 0.7, blocksOf(volume, cutaway));
  const seen = seenFromAbove(blocks);
  const [heights, colours] = [seen.levels.map((level) => level / volume.levels), seen.colours].map((grid) => {
    const samples = new Float32Array(size * size);
    sampleTiles(samples, grid, positionsOf(areaOf(size, region)));
    return samples;
  });
  const relief = yield* asPart(
    0.7,
    1,
    paintRelief(heights, world, { sun: look.sun, water: false, shadows: false }, { colours }),
  );
  return {
    ...relief,
    blocks: inDepth ? blocks : undefined,
    solid: { kind: 'volume', size: `${volume.side} × ${volume.side} × ${volume.levels}` },
  };
}

export function* solidThumbnail(solid: Solid, world: World, size: number, look: Look): Steps<Relief> {
  const plan = yield* asPart(
    0,
    0.4,
    paintSolid(solid, world, { size: solid.kind === 'tiles' ? 2 * size : size, look }),
  );
  if (solid.kind === 'tiles') return plan;
  return { ...plan, pixels: (yield* asPart(0.4, 1, solidInPerspective(solid, size, size))).pixels };
}
