// Wavefront OBJ.
import { joinBytes, type Bytes } from '../bytes.ts';
import type { Mesh } from '../mesh.ts';
import { shortFloat } from '../text-rows.ts';

/** Lines are turned into bytes a few thousand at a time, since one string cannot hold a large mesh. */
function linesOf(
  values: Float32Array | Uint32Array,
  each: number,
  line: (item: number[]) => string,
): Bytes[] {
  const pieces: Bytes[] = [];
  for (let first = 0; first < values.length; first += 4096 * each) {
    let text = '';
    for (let at = first; at < Math.min(values.length, first + 4096 * each); at += each)
      text += `${line([...values.subarray(at, at + each)])}\n`;
    pieces.push(joinBytes([text]));
  }
  return pieces;
}

export function writeMesh({ positions, normals, uvs, indices }: Mesh): Bytes {
  return joinBytes([
    '# Metres: x to the east, y up, z to the south.\no Terrain\n',
    ...linesOf(positions, 3, (position) => `v ${position.map(shortFloat).join(' ')}`),
    ...linesOf(uvs, 2, ([u, v]) => `vt ${u.toFixed(6)} ${(1 - v).toFixed(6)}`),
    ...linesOf(normals, 3, (normal) => `vn ${normal.map((part) => part.toFixed(4)).join(' ')}`),
    ...linesOf(
      indices,
      3,
      (corners) => `f ${corners.map((index) => `${index + 1}/${index + 1}/${index + 1}`).join(' ')}`,
    ),
  ]);
}
