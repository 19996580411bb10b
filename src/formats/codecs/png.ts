// PNG: 16-bit grey for heights, and 8 bits a channel for pictures.
import { bytesIn, type Bytes } from '../bytes.ts';
import type { Levels } from '../codec.ts';
import { encodePng } from '../png.ts';

export { encodePicture as writePicture } from '../png.ts';
export { readPng as read } from '../read/png.ts';

export function writeLevels({ width, levels }: Levels, graph?: string): Bytes {
  for (let at = 0; at < levels.length; at++) levels[at] = (levels[at] << 8) | (levels[at] >> 8);
  return encodePng(width, bytesIn(levels), 2, graph);
}
