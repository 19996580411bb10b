// glTF binary: a terrain's mesh, or the faces of voxels.
import { TerraloomError } from '../../graph/errors.ts';
import { pixelsOf, type Picture } from '../../kernels/colour/rgb.ts';
import { extent } from '../../kernels/math/arithmetic.ts';
import { runToEnd } from '../../kernels/runtime/coroutine.ts';
import { NORMALS, trianglesOf, visibleFaces } from '../../kernels/volume/faces.ts';
import type { Volume } from '../../kernels/volume/volume.ts';
import { joinBytes, type Bytes } from '../bytes.ts';
import type { Written } from '../codec.ts';
import type { Mesh } from '../mesh.ts';
import { encodePicture } from '../png-writer.ts';

const [FLOAT, UNSIGNED_INT] = [5126, 5125];

function padded(bytes: Bytes, filler: string): Bytes {
  return joinBytes([bytes, filler.repeat(-bytes.length & 3)]);
}

export function writeMesh({ positions, normals, uvs, indices }: Mesh, texture?: Picture): Bytes {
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

/** Pixels of the palette for each colour, so that filtering does not mix them. */
const SWATCH = 8;

/** Each face takes its colour from a palette texture, which every engine reads. */
export function writeVoxels(volume: Volume, edge: number): Written {
  const faces = runToEnd(visibleFaces(volume));
  const { corners, colours, directions } = faces;
  if (directions.length === 0) throw new TerraloomError('There is nothing solid here to make a mesh of.');
  const palette = [...new Set(colours)];
  const mesh = {
    positions: Float32Array.from(corners, (place) => place * edge),
    normals: new Float32Array(corners.length).map(
      (_, at) => NORMALS[directions[Math.floor(at / 12)]][at % 3],
    ),
    uvs: new Float32Array(8 * directions.length).map((_, at) =>
      at % 2 ? 0.5 : (palette.indexOf(colours[at >> 3]) + 0.5) / palette.length,
    ),
    indices: trianglesOf(faces),
  };
  const width = SWATCH * palette.length;
  const pixels = pixelsOf(
    new Float32Array(width * SWATCH).map((_, at) => palette[Math.floor((at % width) / SWATCH)]),
  );
  return { bytes: writeMesh(mesh, { width, height: SWATCH, pixels }), triangles: 2 * directions.length };
}
