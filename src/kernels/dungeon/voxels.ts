// A tile map as voxels, with walls that stand up.
import { storeColumns, type Volume } from '../volume/volume.ts';
import {
  floorBox,
  MARKER_COLOURS,
  ROCK,
  STAIRS_UP,
  TILE_COLOURS,
  TILE_NAMES,
  WALL,
  type TileMap,
} from './tile-map.ts';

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
