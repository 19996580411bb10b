// Headerless samples. They are written little-endian.
import type { Heightmap } from '../../kernels/sampling/heightmap.ts';
import { bytesIn, type Bytes } from '../bytes.ts';
import type { FileContext, Levels } from '../codec.ts';
import { extensionOf } from '../names.ts';
import type { Raster, ReadOptions } from '../read/elevation.ts';
import { readRaw } from '../read/raw.ts';

/** The width in the JSON file that Unreal keeps beside an .r16. */
async function widthBeside(file: FileContext): Promise<number | undefined> {
  // A graph of the same name may be too large for a sidecar.
  const text = (await file.sidecarText('json').catch(() => undefined)) ?? '';
  return /"bbp"/.test(text) ? Number(/"width"\s*:\s*(\d+)/.exec(text)?.[1]) || undefined : undefined;
}

export async function read(bytes: Uint8Array, options: ReadOptions, file: FileContext): Promise<Raster> {
  return readRaw(
    bytes,
    { ...options, width: options.width ?? (await widthBeside(file)) },
    extensionOf(file.name),
  );
}

export function writeLevels({ levels }: Levels): Bytes {
  return bytesIn(levels);
}

export function writeFloats({ data }: Heightmap): Bytes {
  return bytesIn(data);
}
