import { encode } from 'fast-png';
import type { Picture } from '../kernels/colour.ts';

/** As a PNG of 8-bit red, green and blue. */
export function encodePicture({ width, height, pixels }: Picture): Uint8Array<ArrayBuffer> {
  const data = new Uint8Array(3 * width * height);
  for (let at = 0; at < data.length; at++) data[at] = pixels[at + Math.floor(at / 3)];
  return encode({ width, height, data, depth: 8, channels: 3 }) as Uint8Array<ArrayBuffer>;
}
