import { decode } from 'jpeg-js';
import { TerraloomError } from '../../graph/errors.ts';
import { viewOf } from '../bytes.ts';
import { checkRasterSize, cutOff, type Raster, type ReadOptions } from '../read/elevation.ts';
import { heightsOfImage } from '../read/image.ts';

/** From the frame header. Throws if the file has no end marker. */
function sizeOf(bytes: Uint8Array): [width: number, height: number] {
  const view = viewOf(bytes);
  for (
    let at = 2;
    at + 9 < bytes.length && bytes[at] === 0xff;
    at += bytes[at + 1] === 0xff ? 1 : 2 + view.getUint16(at + 2)
  ) {
    const marker = bytes[at + 1];
    if (marker >> 4 !== 0xc || [0xc4, 0xc8, 0xcc].includes(marker)) continue;
    const size: [number, number] = [view.getUint16(at + 7), view.getUint16(at + 5)];
    checkRasterSize(...size);
    if (bytes.findLastIndex((byte, end) => byte === 0xd9 && bytes[end - 1] === 0xff) > at) return size;
  }
  throw cutOff('JPEG');
}

/** Its losses would ruin encoded heights, so it is always read by brightness. */
export function read(bytes: Uint8Array, { encoding = 'brightness' }: ReadOptions): Raster {
  if (encoding !== 'brightness')
    throw new TerraloomError(
      `A JPEG cannot hold ${encoding} heights, since it changes colours. Use the PNG.`,
    );
  const [width, height] = sizeOf(bytes);
  const options = {
    useTArray: true,
    formatAsRGBA: false,
    tolerantDecoding: false,
    maxResolutionInMP: 300,
    maxMemoryUsageInMB: 4096,
  } as const;
  return heightsOfImage(
    { format: 'JPEG', width, height, channels: 3, samples: decode(bytes, options).data, white: 255 },
    encoding,
  );
}
