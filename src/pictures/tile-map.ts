// A tile map, seen from above.
import { mixColours } from '../kernels/colour/rgb.ts';
import {
  isOpen,
  MARKER_COLOURS,
  markersOn,
  ROCK,
  sampleNearest,
  TILE_COLOURS,
  type TileMap,
} from '../kernels/dungeon/tile-map.ts';
import { nearSegment } from '../kernels/geometry/lines.ts';
import { areaOf, positionsOf, WHOLE_WORLD, type Region } from '../kernels/sampling/area.ts';

/** Colours, with a disc on the entrance, the exit and each checkpoint. */
export function paintTileMap(
  map: TileMap,
  size: number,
  region: Region = WHOLE_WORLD,
): { colours: Float32Array; tiles: Float32Array } {
  const [at, tiles] = [positionsOf(areaOf(size, region)), new Float32Array(size * size)];
  sampleNearest(tiles, map.tiles, at);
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
