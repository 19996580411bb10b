// The faces of a volume that can be seen, as coloured rectangles.
import type { Coroutine } from '../runtime/coroutine.ts';
import { EASTS, SOUTHS } from '../sampling/grid.ts';
import { columnReader, type Volume } from './volume.ts';

/** What is taken away, as shares: of the width, from the south-east corner; and of the height, from the top. */
export interface Cutaway {
  notch: number;
  peel: number;
}

/** East, south, west, north, up and down. */
export const NORMALS = [
  [1, 0, 0],
  [0, 0, 1],
  [-1, 0, 0],
  [0, 0, -1],
  [0, 1, 0],
  [0, -1, 0],
];
export const UP = 4;

export interface VoxelFaces {
  /** Columns a side, and the level of the highest face. */
  side: number;
  height: number;
  /** Four for each face, anticlockwise from outside. Each is three numbers, in voxels: east, up and south. */
  corners: Uint16Array;
  /** For each face: 0xRRGGBB, and which of NORMALS it has. */
  colours: Uint32Array;
  directions: Uint8Array;
  /** For each face: how many solid voxels lie above the air that it looks into, up to 255. */
  cover: Uint8Array;
}

/** Upright runs and east-west rows of one material are one face each. */
export function* visibleFaces(
  volume: Volume,
  { notch, peel }: Cutaway = { notch: 0, peel: 0 },
): Coroutine<VoxelFaces> {
  const { side, materials } = volume;
  const read = columnReader(volume);
  const levels = Math.max(
    1,
    Math.round(volume.tops.reduce((most, top) => Math.max(most, top), 0) * (1 - peel)),
  );
  const kept = Math.round(side * (1 - notch));
  const [corners, colours, directions, cover]: number[][] = [[], [], [], []];
  const nothing = new Uint8Array(volume.levels + 1);
  const rowAt = (y: number): Uint8Array[] =>
    Array.from({ length: y < side ? (y < kept ? side : kept) : 0 }, (_, x) => {
      const column = nothing.slice();
      read(x, y, column);
      return column.fill(0, levels);
    });
  const addFace = (
    voxel: number,
    direction: number,
    air: Uint8Array,
    level: number,
    points: number[],
  ): number => {
    let above = 0;
    for (let higher = level; higher < levels; higher++) if (air[higher]) above++;
    corners.push(...points);
    colours.push(materials[voxel - 1].colour);
    cover.push(Math.min(above, 255));
    return directions.push(direction) - 1;
  };
  // By way and level: the flat face that ends at this column's west side, and can be made longer.
  const open = [new Int32Array(levels), new Int32Array(levels)];
  let [north, row]: Uint8Array[][] = [[], rowAt(0)];
  for (let y = 0; y < side; y++) {
    const south = rowAt(y + 1);
    for (const [x, column] of row.entries()) {
      for (const [direction, beside = nothing] of [
        row.at(x + 1),
        south.at(x),
        row[x - 1],
        north.at(x),
      ].entries()) {
        const [fromX, fromY] = [
          x + (1 + EASTS[direction] - SOUTHS[direction]) / 2,
          y + (1 + SOUTHS[direction] + EASTS[direction]) / 2,
        ];
        const [toX, toY] = [fromX + SOUTHS[direction], fromY - EASTS[direction]];
        for (let level = 0; level < levels; level++) {
          if (column[level] === 0 || beside[level] !== 0) continue;
          const bottom = level;
          while (column[level + 1] === column[bottom] && beside[level + 1] === 0) level++;
          addFace(column[bottom], direction, beside, level, [
            fromX,
            bottom,
            fromY,
            toX,
            bottom,
            toY,
            toX,
            level + 1,
            toY,
            fromX,
            level + 1,
            fromY,
          ]);
        }
      }
      for (let level = 0; level < levels; level++) {
        const voxel = column[level];
        if (voxel === 0) continue;
        for (let down = 0; down < 2; down++) {
          if (column[level + 1 - 2 * down]) continue;
          const [last, height] = [open[down][level], level + 1 - down];
          const [near, far] = down ? [y, y + 1] : [y + 1, y];
          if (
            directions[last] === UP + down &&
            corners[12 * last + 1] === height &&
            corners[12 * last + 2] === near &&
            corners[12 * last + 3] === x &&
            row[x - 1][level] === voxel
          ) {
            corners[12 * last + 3] = corners[12 * last + 6] = x + 1;
          } else {
            open[down][level] = addFace(voxel, UP + down, column, level + 1, [
              x,
              height,
              near,
              x + 1,
              height,
              near,
              x + 1,
              height,
              far,
              x,
              height,
              far,
            ]);
          }
        }
      }
    }
    [north, row] = [row, south];
    yield y / side;
  }
  return {
    side,
    height: levels,
    corners: Uint16Array.from(corners),
    colours: Uint32Array.from(colours),
    directions: Uint8Array.from(directions),
    cover: Uint8Array.from(cover),
  };
}

/** Two triangles for each face. */
export function trianglesOf({ directions }: Pick<VoxelFaces, 'directions'>): Uint32Array {
  return new Uint32Array(6 * directions.length).map(
    (_, at) => 4 * Math.floor(at / 6) + [0, 1, 2, 0, 2, 3][at % 6],
  );
}
