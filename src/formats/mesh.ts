// A surface as few triangles, by greedy insertion (Garland and Heckbert 1995, in delatin).
import Delatin from 'delatin';
import { TerraloomError } from '../graph/errors.ts';
import { hypot } from '../kernels/math/scalar.ts';
import type { Surface } from './surface.ts';

export interface Mesh {
  /** In metres: x to the east, y up and z to the south. */
  positions: Float32Array;
  normals: Float32Array;
  /** Into an image of the samples, from its top left corner. */
  uvs: Float32Array;
  /** Anticlockwise, seen from above. */
  indices: Uint32Array;
}

/** More would not fit in memory, nor in an engine. */
const MOST_TRIANGLES = 8_000_000;

/** No sample lies more than `error` above or below the mesh. The surface's data is in metres. */
export function meshOf({ width, height, data, spacing, origin }: Surface, error: number): Mesh {
  if (Math.min(width, height) < 2) throw new TerraloomError('A mesh needs at least 2 samples each way.');
  const tin = new Delatin(data, width, height);
  while (tin.getMaxError() > error) {
    tin.refine();
    if (tin.triangles.length > 3 * MOST_TRIANGLES)
      throw new TerraloomError(
        `A mesh within ${error} m would have over ${MOST_TRIANGLES} triangles. Allow a larger error, or lower the size.`,
      );
  }
  const count = tin.coords.length / 2;
  const [positions, normals, uvs] = [3, 3, 2].map((size) => new Float32Array(size * count));
  for (let vertex = 0; vertex < count; vertex++) {
    const [column, row] = [tin.coords[2 * vertex], tin.coords[2 * vertex + 1]];
    positions.set(
      [origin[0] + column * spacing[0], data[row * width + column], origin[1] + row * spacing[1]],
      3 * vertex,
    );
    uvs.set([(column + 0.5) / width, (row + 0.5) / height], 2 * vertex);
  }
  const indices = Uint32Array.from(tin.triangles);
  for (let corner = 0; corner < indices.length; corner += 3) {
    const corners = indices.subarray(corner, corner + 3);
    const normal = faceNormal(positions, corners);
    for (const vertex of corners)
      for (let axis = 0; axis < 3; axis++) normals[3 * vertex + axis] += normal[axis];
  }
  for (let at = 0; at < normals.length; at += 3)
    normals.set(unitVector([...normals.subarray(at, at + 3)]), at);
  return { positions, normals, uvs, indices };
}

/** As long as twice the triangle's area. */
export function faceNormal(positions: ArrayLike<number>, [a, b, c]: Iterable<number>): number[] {
  const [u, v] = [b, c].map((other) =>
    [0, 1, 2].map((axis) => positions[3 * other + axis] - positions[3 * a + axis]),
  );
  return [u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]];
}

export function unitVector([x, y, z]: number[]): number[] {
  const length = hypot(x, hypot(y, z));
  return length > 0 && length < Infinity ? [x / length, y / length, z / length] : [0, 1, 0];
}
