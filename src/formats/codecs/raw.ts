// Headerless samples. They are written little-endian.
import type { Heightmap } from '../../kernels/sampling/heightmap.ts';
import { bytesIn, type Bytes } from '../bytes.ts';
import type { FileContext, Levels } from '../codec.ts';
import { extensionOf } from '../names.ts';
import type { Raster, ReadOptions } from '../read/elevation.ts';
import { readRaw } from '../read/raw.ts';

export function read(bytes: Uint8Array, options: ReadOptions, { name }: FileContext): Raster {
  return readRaw(bytes, options, extensionOf(name));
}

export function writeLevels({ levels }: Levels): Bytes {
  return bytesIn(levels);
}

export function writeFloats({ data }: Heightmap): Bytes {
  return bytesIn(data);
}
