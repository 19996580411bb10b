import { cosDegrees, sinDegrees } from '../math/scalar.ts';
import { rgb } from './rgb.ts';

export interface Tint {
  /** Degrees round the colour wheel. */
  hue: number;
  /** Factors. */
  saturation: number;
  lightness: number;
}

/** Turns a colour about the grey axis (Rodrigues' formula). Black and white stay as they are. */
export function tinted(colour: number, { hue, saturation, lightness }: Tint): number {
  const channels = [colour >> 16, (colour >> 8) & 255, colour & 255];
  const grey = (channels[0] + channels[1] + channels[2]) / 3;
  const lit = (255 * lightness * grey) / (255 + (lightness - 1) * grey);
  const [along, across] = [cosDegrees(hue), sinDegrees(hue) / Math.sqrt(3)];
  const [red, green, blue] = channels.map(
    (channel, at) =>
      lit +
      saturation * (along * (channel - grey) + across * (channels[(at + 2) % 3] - channels[(at + 1) % 3])),
  );
  return rgb(red, green, blue);
}
