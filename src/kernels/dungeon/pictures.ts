// A tile map as it is seen: from above, and as voxels with walls that stand up.
import { areaOf, positionsOf, WHOLE_WORLD, type Region } from '../area.ts';
import { mixColours } from '../colour.ts';
import { nearSegment } from '../lines.ts';
import { storeColumns, type Volume } from '../volume/volume.ts';
import {
  floorBox,
  isOpen,
  markersOn,
  ROCK,
  sampleTiles,
  STAIRS_UP,
  TILE_COLOURS,
  TILE_NAMES,
  WALL,
  type TileMap,
} from './tile-map.ts';

const MARKER_COLOURS: Record<string, number> = { entrance: 0x35c46a, exit: 0xe5484d, checkpoint: 0xffc93c };

/** Colours, with a disc on the entrance, the exit and each checkpoint. */
export function paintTiles(
  map: TileMap,
  size: number,
  region: Region = WHOLE_WORLD,
): { colours: Float32Array; tiles: Float32Array } {
  const [at, tiles] = [positionsOf(areaOf(size, region)), new Float32Array(size * size)];
  sampleTiles(tiles, map.tiles, at);
  // Where tiles are large, every other one is a shade darker, so that they can be counted.
  const shade = size / (map.side * region.size) > 5 ? 0.045 : 0;
  const colours = tiles.map((tile, index) => {
    const odd =
      (Math.floor(at.xs[index % size] * map.side) + Math.floor(at.ys[Math.floor(index / size)] * map.side)) &
      1;
    return odd && isOpen(tile) ? mixColours(TILE_COLOURS[tile], 0, shade) : TILE_COLOURS[tile];
  });
  const radius = Math.max(0.48 / map.side, (region.size * Math.max(3, size / 110)) / size);
  for (const { kind, x, y } of markersOn({ ...map, rooms: [] }))
    nearSegment(
      at,
      [x, y],
      [x, y],
      radius,
      (index, distance) =>
        distance <= radius &&
        (colours[index] = distance > 0.8 * radius ? TILE_COLOURS[ROCK] : MARKER_COLOURS[kind]),
    );
  return { colours, tiles };
}

/** With the floor's own. Higher walls would hide passages that are one tile wide. */
const WALL_LEVELS = 2;

/** Floors stand above each other, far enough apart to look between, and a post marks each end. Unseen rock is left out. */
export function volumeOfMap(map: TileMap): Volume {
  const { floors, tiles } = map;
  const boxes = Array.from({ length: floors }, (_, floor) => floorBox(map, floor));
  const side = boxes[0].width;
  const storey = Math.max(WALL_LEVELS + 3, Math.round(side / floors));
  const materials = [
    ...TILE_NAMES.map((name, tile) => ({ name, colour: TILE_COLOURS[tile], void: tile === ROCK })),
    ...Object.entries(MARKER_COLOURS).map(([name, colour]) => ({ name, colour })),
  ];
  const posts = new Map([
    ...map.checkpoints.map((cell) => [cell, 2] as const),
    [map.entrance, 0],
    [map.exit, 1],
  ]);
  const stored = storeColumns(side, (x, y, add) => {
    for (const [floor, box] of boxes.entries()) {
      const [cell, ground] = [(box.y + y) * map.side + box.x + x, floor * storey];
      if (tiles[cell] === ROCK) continue;
      add(ground, ROCK);
      add(
        ground + (tiles[cell] === WALL ? WALL_LEVELS : tiles[cell] === STAIRS_UP ? storey : 1),
        tiles[cell],
      );
      if (posts.has(cell)) add(ground + WALL_LEVELS + 2, TILE_NAMES.length + Number(posts.get(cell)));
    }
  });
  const mixtures = materials.map((_, material): Volume['mixtures'][number] => [[material, 1]]);
  return {
    ...stored,
    side,
    levels: (floors - 1) * storey + WALL_LEVELS + 2,
    materials,
    mixtures,
    seed: 0,
    plot: [0, 0],
  };
}
