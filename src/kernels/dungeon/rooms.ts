// What the generators of rooms and corridors share.
import type { Random } from '../random/random.ts';
import { dig, hangDoors } from './digging.ts';
import { finishMap } from './routes.ts';
import { cellAt, FLOOR, middleOf, type Box, type TileMap, type TilePosition } from './tile-map.ts';

export function addRoom(map: TileMap, { x, y, width, height }: Box): void {
  dig(map, { x, y, width, height }, FLOOR);
  map.rooms.push({ x, y, width, height });
}

/** Whether fewer than `gap` tiles lie between them. */
export function touches(a: Box, b: Box, gap = 0): boolean {
  return (
    a.x < b.x + b.width + gap &&
    b.x < a.x + a.width + gap &&
    a.y < b.y + b.height + gap &&
    b.y < a.y + a.height + gap
  );
}

/** From one room to another: straight where they face each other, and else with one bend. */
export function corridorBetween(a: Box, b: Box, random: Random): TilePosition[] {
  const [[fromX, fromY], [toX, toY]] = [middleOf(a), middleOf(b)];
  const [left, right] = [Math.max(a.x, b.x), Math.min(a.x + a.width, b.x + b.width)];
  const [top, bottom] = [Math.max(a.y, b.y), Math.min(a.y + a.height, b.y + b.height)];
  if (left < right) return [fromY, toY].map((y) => [(left + right) >> 1, y]);
  if (top < bottom) return [fromX, toX].map((x) => [x, (top + bottom) >> 1]);
  return [[fromX, fromY], random.chance(0.5) ? [toX, fromY] : [fromX, toY], [toX, toY]];
}

/** Hangs doors, and starts and ends the dungeon in the middles of two rooms that lie far apart. */
export function finishRooms(map: TileMap): TileMap {
  hangDoors(map);
  return finishMap(
    map,
    map.rooms.map((room) => cellAt(map, middleOf(room))),
  );
}
