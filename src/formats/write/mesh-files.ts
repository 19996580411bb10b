// glTF binary, OBJ and STL.
import type { Picture } from '../../kernels/colour/rgb.ts';
import { extent } from '../../kernels/math/arithmetic.ts';
import { joinBytes, viewOf, type Bytes } from '../bytes.ts';
import { encodePicture } from '../png.ts';
import { faceNormal, unitVector, type Mesh } from './mesh.ts';
import { shortFloat } from './rasters.ts';

const [FLOAT, UNSIGNED_INT] = [5126, 5125];

function padded(bytes: Bytes, filler: string): Bytes {
  return joinBytes([bytes, filler.repeat(-bytes.length & 3)]);
}

export function encodeGlb({ positions, normals, uvs, indices }: Mesh, texture?: Picture): Bytes {
  const parts = [positions, normals, uvs, indices, ...(texture ? [encodePicture(texture)] : [])];
  const count = positions.length / 3;
  const [min, max] = [0, 1].map((end) =>
    [0, 1, 2].map((axis) => extent(positions.filter((_, at) => at % 3 === axis))[end]),
  );
  let offset = 0;
  const document = {
    asset: { version: '2.0', generator: 'Terraloom' },
    scene: 0,
    scenes: [{ nodes: [0] }],
    nodes: [{ name: 'Terrain', mesh: 0 }],
    meshes: [
      { primitives: [{ attributes: { POSITION: 0, NORMAL: 1, TEXCOORD_0: 2 }, indices: 3, material: 0 }] },
    ],
    materials: [
      {
        pbrMetallicRoughness: {
          metallicFactor: 0,
          ...(texture ? { baseColorTexture: { index: 0 } } : { baseColorFactor: [0.3, 0.33, 0.22, 1] }),
        },
      },
    ],
    ...(texture && {
      textures: [{ source: 0, sampler: 0 }],
      samplers: [{ wrapS: 33071, wrapT: 33071 }],
      images: [{ bufferView: 4, mimeType: 'image/png' }],
    }),
    accessors: [
      { bufferView: 0, componentType: FLOAT, count, type: 'VEC3', min, max },
      { bufferView: 1, componentType: FLOAT, count, type: 'VEC3' },
      { bufferView: 2, componentType: FLOAT, count, type: 'VEC2' },
      { bufferView: 3, componentType: UNSIGNED_INT, count: indices.length, type: 'SCALAR' },
    ],
    bufferViews: parts.map(({ byteLength }, index) => ({
      buffer: 0,
      byteOffset: (offset += byteLength) - byteLength,
      byteLength,
      target: [34962, 34962, 34962, 34963][index],
    })),
    buffers: [{ byteLength: offset }],
  };
  const [json, binary] = [padded(joinBytes([JSON.stringify(document)]), ' '), padded(joinBytes(parts), '\0')];
  return joinBytes([
    'glTF',
    Uint32Array.of(2, 28 + json.length + binary.length, json.length),
    'JSON',
    json,
    Uint32Array.of(binary.length),
    'BIN\0',
    binary,
  ]);
}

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

export function encodeObj({ positions, normals, uvs, indices }: Mesh): Bytes {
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

/** A closed solid, with walls down to a flat base. As printers expect, z is up and y to the north. */
export function encodeStl({ positions, indices }: Mesh): Bytes {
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
