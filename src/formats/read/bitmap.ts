// What BMP and TGA have in common: pixels that are palette indices, or colours packed into little-endian integers.
import type { Image } from './image.ts';

/** Where a pixel's red, green, blue and perhaps alpha lie; or its grey and perhaps alpha. */
export type Masks = readonly number[];

export const RGB_555: Masks = [0x7c00, 0x03e0, 0x001f];
export const RGB_888: Masks = [0xff0000, 0xff00, 0xff];

export function unsignedAt(bytes: Uint8Array, at: number, length: number): number {
  let value = 0;
  for (let byte = length - 1; byte >= 0; byte--) value = 256 * value + bytes[at + byte];
  return value;
}

export interface Bitmap {
  format: string;
  width: number;
  height: number;
  masks: Masks;
  /** The packed colour of a pixel. Row 0 is the top one. */
  colourAt(column: number, row: number): number;
}

/** Channels of up to 8 bits are stretched to 8, and wider ones to the widest. */
export function imageOf(bitmap: Bitmap): Image {
  const { format, width, height, masks } = bitmap;
  const shifts = masks.map((mask) => 31 - Math.clz32(mask & -mask));
  const tops = masks.map((mask, channel) => mask >>> shifts[channel]);
  const white = Math.min(65535, Math.max(255, ...tops));
  const factors = tops.map((top) => (top > 0 ? white / top : 0));
  const channels = masks.length;
  const samples = new (white > 255 ? Uint16Array : Uint8Array)(width * height * channels);
  for (let row = 0, at = 0; row < height; row++) {
    for (let column = 0; column < width; column++) {
      const colour = bitmap.colourAt(column, row);
      for (let channel = 0; channel < channels; channel++)
        samples[at++] = ((colour & masks[channel]) >>> shifts[channel]) * factors[channel] + 0.5;
    }
  }
  // Many programs announce an alpha channel and leave it at 0.
  const isAlpha = (at: number): boolean => at % channels === channels - 1;
  if (channels % 2 === 0 && !samples.some((value: number, at: number) => value > 0 && isAlpha(at)))
    for (let at = channels - 1; at < samples.length; at += channels) samples[at] = white;
  return { format, width, height, channels, samples, white };
}
