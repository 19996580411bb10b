// Binary STL.
import { extent } from '../../kernels/math/arithmetic.ts';
import { joinBytes, viewOf, type Bytes } from '../bytes.ts';
import { faceNormal, unitVector, type Mesh } from '../mesh.ts';

/** A closed solid, with walls down to a flat base. As printers expect, z is up and y to the north. */
export function writeMesh({ positions, indices }: Mesh): Bytes {
  const [[west, east], [lowest], [north, south]] = [0, 1, 2].map((axis) =>
    extent(positions.filter((_, at) => at % 3 === axis)),
  );
  const base = Math.min(0, lowest) - 0.02 * (east - west);
  const count = positions.length / 3;
  // Each vertex, then each again on the base, then the middle of the base.
  const points = new Float32Array(6 * count + 3);
  for (let vertex = 0; vertex < count; vertex++) {
    const [x, y, z] = positions.subarray(3 * vertex, 3 * vertex + 3);
    points.set([x, south - z, y], 3 * vertex);
    points.set([x, south - z, base], 3 * (count + vertex));
  }
  points.set([(west + east) / 2, (south - north) / 2, base], 6 * count);
  const onRim = (from: number, to: number): boolean =>
    [
      [0, west],
      [0, east],
      [2, north],
      [2, south],
    ].some(([axis, edge]) => positions[3 * from + axis] === edge && positions[3 * to + axis] === edge);
  const closing: number[] = [];
  for (let corner = 0; corner < indices.length; corner++) {
    const [from, to] = [indices[corner], indices[corner % 3 === 2 ? corner - 2 : corner + 1]];
    if (onRim(from, to))
      closing.push(to, from, count + from, to, count + from, count + to, count + to, count + from, 2 * count);
  }
  const faces = (indices.length + closing.length) / 3;
  const bytes = joinBytes([
    'Terraloom terrain'.padEnd(80),
    Uint32Array.of(faces),
    new Uint8Array(50 * faces),
  ]);
  const view = viewOf(bytes);
  for (let face = 0; face < faces; face++) {
    const corners = [0, 1, 2].map(
      (corner) => indices[3 * face + corner] ?? closing[3 * face + corner - indices.length],
    );
    const floats = [
      ...unitVector(faceNormal(points, corners)),
      ...corners.flatMap((point) => [...points.subarray(3 * point, 3 * point + 3)]),
    ];
    for (const [index, value] of floats.entries()) view.setFloat32(84 + 50 * face + 4 * index, value, true);
  }
  return bytes;
}
