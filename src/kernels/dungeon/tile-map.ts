// A square map of tiles that spans the world, with its rooms and its ends. Cells count row by row from the north-west.
import type { Items } from '../../language/program.ts';
import type { Marker } from '../geometry/marker.ts';
import { clamp } from '../math/scalar.ts';
import { eachPoint, runDescription } from '../runtime/run.ts';
import type { Point, Positions } from '../sampling/field.ts';
import { sideOf } from '../sampling/grid.ts';

/** Files hold these numbers, so a new kind goes at the end. Wall is rock that can be seen from open ground. */
export const TILE_NAMES = [
  'rock',
  'wall',
  'floor',
  'corridor',
  'door',
  'stairs up',
  'stairs down',
  'red',
  'orange',
  'yellow',
  'green',
  'blue',
  'violet',
];
export const [ROCK, WALL, FLOOR, CORRIDOR, DOOR, STAIRS_UP, STAIRS_DOWN, FIRST_COLOUR] = [
  0, 1, 2, 3, 4, 5, 6, 7,
];
export const TILE_COLOURS = [
  0x24272e, 0x747a8a, 0xe2d2a8, 0xb9a57c, 0xa8632f, 0x6fb3e8, 0x3a66b0, 0xdd7d74, 0xe8a868, 0xe6d77e,
  0x93c484, 0x7ba7dc, 0xb08bd0,
];
export const MARKER_COLOURS: Record<string, number> = {
  entrance: 0x35c46a,
  exit: 0xe5484d,
  checkpoint: 0xffc93c,
};

/** In tiles. */
export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface Room extends Box {
  name?: string;
  prefab?: string;
}

export interface TileMap {
  side: number;
  tiles: Uint8Array;
  /** Floors lie side by side, as on a printed plan. */
  floors: number;
  /** Cells; -1 on a map with no open ground. */
  entrance: number;
  exit: number;
  checkpoints: number[];
  rooms: Room[];
  /** The two cells of each flight, which are one step apart. */
  stairs: [lower: number, upper: number][];
}

export function rockMap(side: number): TileMap {
  return {
    side,
    tiles: new Uint8Array(side * side),
    floors: 1,
    entrance: -1,
    exit: -1,
    checkpoints: [],
    rooms: [],
    stairs: [],
  };
}

export function isOpen(tile: number): boolean {
  return tile > WALL;
}

export type TilePosition = [x: number, y: number];

export function middleOf({ x, y, width, height }: Box): TilePosition {
  return [x + (width >> 1), y + (height >> 1)];
}

export function positionOfCell({ side }: TileMap, cell: number): TilePosition {
  return [cell % side, Math.floor(cell / side)];
}

export function cellAt({ side }: TileMap, [x, y]: TilePosition): number {
  return y * side + x;
}

/** Where a floor lies on the plan. The lowest is 0. */
export function floorBox({ side, floors }: Pick<TileMap, 'side' | 'floors'>, floor: number): Box {
  const across = Math.ceil(Math.sqrt(floors));
  const size = side / across;
  const spare = (across - Math.ceil(floors / across)) * size;
  return {
    x: (floor % across) * size,
    y: Math.floor(floor / across) * size + (spare >> 1),
    width: size,
    height: size,
  };
}

/** The tile under a position. Beyond the world, its edge goes on. */
export function tileAt(tiles: Items, { x, y }: Point): number {
  'use float64';
  const side = sideOf(tiles);
  const [column, row] = [x, y].map((place) => clamp(place * side, 0, side - 1) | 0);
  return tiles[Math.imul(row, side) + column];
}

/** The same for a batch. `tiles` must not change afterwards. */
export function sampleNearest(out: Float32Array, tiles: Items, at: Positions): void {
  runDescription(tileAt, out, tiles, eachPoint(at));
}

export function markersOn(map: TileMap): Marker[] {
  const marker = (kind: string, [x, y]: TilePosition): Marker => ({
    kind,
    x: (x + 0.5) / map.side,
    y: (y + 0.5) / map.side,
  });
  const cells: [string, number][] = [
    ['entrance', map.entrance],
    ['exit', map.exit],
    ...map.checkpoints.map((cell): [string, number] => ['checkpoint', cell]),
  ];
  return [
    ...cells.flatMap(([kind, cell]) => (cell < 0 ? [] : marker(kind, positionOfCell(map, cell)))),
    ...map.rooms.map((room) => marker(room.name ?? 'room', middleOf(room))),
  ];
}
