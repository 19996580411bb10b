// PNG: 16-bit grey for heights, and 8 bits a channel for pictures.
import type { Bytes } from '../bytes.ts';
import type { Levels } from '../codec.ts';
import { encodePng, rowsOfLevels } from '../png-writer.ts';

export { encodePicture as writePicture } from '../png-writer.ts';
export { readPng as read } from '../read/png.ts';

export function writeLevels({ width, levels }: Levels, graph?: string): Bytes {
  return encodePng(rowsOfLevels(width, levels), graph);
}
