// Writes a surface in any format.
import { bytesIn } from '../formats/bytes.ts';
import { encodePicture, encodePng } from '../formats/png.ts';
import {
  flipRows,
  isInteger,
  isMesh,
  type Encoded,
  type EncodeOptions,
  type HeightRange,
  type Surface,
} from '../formats/surface.ts';
import { encodeGlb, encodeObj, encodeStl } from '../formats/write/mesh-files.ts';
import { meshOf } from '../formats/write/mesh.ts';
import { encodeEsri, encodeExr, encodeTiff, encodeVrml } from '../formats/write/rasters.ts';
import { encodeTiled, encodeTileset } from '../formats/write/tiled.ts';
import { encodeVox, encodeVoxelMesh } from '../formats/write/voxels.ts';
import { calculate, extent, makeFinite } from '../kernels/math/arithmetic.ts';
import { presetNamed, usesRange } from './presets.ts';

/** Metres, unless another is given. */
export const MESH_ERROR = 1;

function quantise(
  data: Float32Array,
  [min, max]: HeightRange,
): { levels: Uint16Array<ArrayBuffer>; clipped: number } {
  const levels = new Uint16Array(data.length);
  const scale = max > min ? 65535 / (max - min) : 0;
  let clipped = 0;
  for (let index = 0; index < data.length; index++) {
    const level = Math.floor((data[index] - min) * scale + 0.5);
    if (level < 0 || level > 65535) clipped++;
    levels[index] = level < 0 ? 0 : level > 65535 ? 65535 : level;
  }
  return { levels, clipped: clipped / data.length };
}

function encodeInMetres(
  surface: Surface,
  { format, error = MESH_ERROR }: EncodeOptions,
): Pick<Encoded, 'bytes' | 'triangles'> {
  if (!isMesh(format))
    return {
      bytes: (format === 'tif'
        ? encodeTiff
        : format === 'exr'
          ? encodeExr
          : format === 'asc'
            ? encodeEsri
            : encodeVrml)(surface),
    };
  const mesh = meshOf(surface, error);
  const bytes =
    format === 'glb'
      ? encodeGlb(mesh, surface.texture)
      : format === 'obj'
        ? encodeObj(mesh)
        : encodeStl(mesh);
  return { bytes, triangles: mesh.indices.length / 3 };
}

/** The surface's arrays are used up. Markers are no surface, and have `encodeMarkers`. */
export function encodeSurface(surface: Surface, options: EncodeOptions): Encoded {
  const { width, height, data, pixels, map, volume } = surface;
  const { format, graph } = options;
  const plain: Omit<Encoded, 'bytes'> = { extent: [0, 1], range: [0, 1], clipped: 0 };
  if (map) return { ...plain, bytes: encodeTiled(map), tileset: encodeTileset() };
  if (volume)
    return {
      ...plain,
      ...(format === 'vox' ? { bytes: encodeVox(volume) } : encodeVoxelMesh(volume, surface.spacing[0])),
    };
  if (pixels && format === 'png') return { ...plain, bytes: encodePicture({ width, height, pixels }, graph) };
  const bounds = extent(data);
  const range = options.range === 'auto' ? bounds : (options.range ?? [0, 1]);
  const facts = { extent: bounds, range, clipped: 0 };
  // Pictures are left as they are, since every engine knows which way up those go.
  if (presetNamed(options.preset)?.southFirst && format === 'raw') flipRows(data, width);
  if (format === 'r32') return { ...facts, bytes: bytesIn(data) };
  if (!isInteger(format)) {
    if (usesRange(options)) calculate('remap', data, data, ...range, 0, 1);
    else calculate('multiply', data, data, surface.metres);
    makeFinite(data);
    return { ...facts, ...encodeInMetres(surface, options) };
  }
  const { levels, clipped } = quantise(data, range);
  if (format !== 'png') return { ...facts, clipped, bytes: bytesIn(levels) };
  for (let at = 0; at < levels.length; at++) levels[at] = (levels[at] << 8) | (levels[at] >> 8);
  return { ...facts, clipped, bytes: encodePng(width, bytesIn(levels), 2, graph) };
}
