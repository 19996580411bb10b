// Colours are whole numbers, 0xRRGGBB in sRGB.
import { clamp } from '../math/scalar.ts';

export type Stop = readonly [place: number, colour: number];

export interface Picture {
  width: number;
  height: number;
  /** Red, green, blue and alpha, in sRGB, the top row first. */
  pixels: Uint8ClampedArray<ArrayBuffer>;
}

/** From channels in 0..255. */
export function rgb(red: number, green: number, blue: number): number {
  'use float64';
  return (clamp(red + 0.5, 0, 255) << 16) | (clamp(green + 0.5, 0, 255) << 8) | clamp(blue + 0.5, 0, 255);
}

/** Applies `blend` to each channel of both, as a share of full brightness. */
export function blendColours(
  under: number,
  over: number,
  blend: (under: number, over: number) => number,
): number {
  'use float64';
  const channel = (shift: number): number =>
    255 * blend(((under >> shift) & 255) / 255, ((over >> shift) & 255) / 255);
  return rgb(channel(16), channel(8), channel(0));
}

export function mixColours(from: number, to: number, share: number): number {
  'use float64';
  const rest = 1 - share;
  return rgb(
    (from >> 16) * rest + (to >> 16) * share,
    ((from >> 8) & 255) * rest + ((to >> 8) & 255) * share,
    (from & 255) * rest + (to & 255) * share,
  );
}

/** `stops` are in order. Beyond the first and last, their colours go on. */
export function gradientAt(stops: readonly Stop[], place: number): number {
  'use float64';
  const [places, colours] = [stops.map((stop) => stop[0]), stops.map((stop) => stop[1])];
  let next = 0;
  for (let stop = 0; stop < stops.length; stop++) next += Number(places[stop] <= place) | 0;
  const [from, to] = [Math.max(next - 1, 0), Math.min(next, stops.length - 1)];
  return mixColours(
    colours[from],
    colours[to],
    from === to ? 0 : (place - places[from]) / (places[to] - places[from]),
  );
}

/** Red, green, blue and alpha. */
export function pixelsOf(colours: Float32Array): Uint8ClampedArray<ArrayBuffer> {
  const words = new Uint32Array(colours.length);
  for (let at = 0; at < words.length; at++) {
    const colour = colours[at];
    words[at] = 0xff000000 | ((colour & 255) << 16) | (colour & 0xff00) | (colour >> 16);
  }
  return new Uint8ClampedArray(words.buffer);
}
