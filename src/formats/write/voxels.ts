// A volume as a MagicaVoxel file, and its faces as glTF.
import { TerraloomError } from '../../graph/errors.ts';
import { pixelsOf } from '../../kernels/colour/rgb.ts';
import { runToEnd } from '../../kernels/runtime/coroutine.ts';
import { NORMALS, trianglesOf, visibleFaces } from '../../kernels/volume/faces.ts';
import { columnReader, type Volume } from '../../kernels/volume/volume.ts';
import { joinBytes, type Bytes } from '../bytes.ts';
import { encodeGlb } from './mesh-files.ts';

/** A place is one byte. */
const LARGEST_MODEL = 256;

function chunk(name: string, content: ArrayBufferView[], children: Bytes[] = []): Bytes {
  const [own, others] = [joinBytes(content), joinBytes(children)];
  return joinBytes([name, Uint32Array.of(own.length, others.length), own, others]);
}

/** Version 150. Its z is up and its y to the north, and a colour's index is its material's place in the table plus 1. */
export function encodeVox(volume: Volume): Bytes {
  const { side, levels, materials } = volume;
  if (Math.max(side, levels) > LARGEST_MODEL)
    throw new TerraloomError(
      `A .vox model has at most ${LARGEST_MODEL} voxels a side, and this has ${Math.max(side, levels)}. Lower the grid, or write .glb.`,
    );
  const [read, column, voxels] = [
    columnReader(volume),
    new Uint8Array(levels),
    new Uint32Array(side * side * levels),
  ];
  let count = 0;
  for (let y = 0; y < side; y++) {
    for (let x = 0; x < side; x++) {
      read(x, y, column);
      for (let level = 0; level < levels; level++)
        if (column[level])
          voxels[count++] = x | ((side - 1 - y) << 8) | (level << 16) | (column[level] << 24);
    }
  }
  const palette = pixelsOf(new Float32Array(256).map((_, index) => materials[index]?.colour ?? 0));
  const parts = [
    chunk('SIZE', [Uint32Array.of(side, side, levels)]),
    chunk('XYZI', [Uint32Array.of(count), voxels.subarray(0, count)]),
    chunk('RGBA', [palette]),
  ];
  return joinBytes(['VOX ', Uint32Array.of(150), chunk('MAIN', [], parts)]);
}

/** Pixels of the palette for each colour, so that filtering does not mix them. */
const SWATCH = 8;

/** `edge` is a voxel's, in metres. Each face takes its colour from a palette texture, which every engine reads. */
export function encodeVoxelMesh(volume: Volume, edge: number): { bytes: Bytes; triangles: number } {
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
  return { bytes: encodeGlb(mesh, { width, height: SWATCH, pixels }), triangles: 2 * directions.length };
}
