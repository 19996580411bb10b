// Which file a .hdr describes.
import { extensionOf } from '../../names.ts';
import { FORMATS, rowOfName } from '../../table.ts';
import { sidecarOf, type InputFile } from '../input.ts';

/** Files of all sorts have these extensions, so among other files they are the last to be taken for a heightmap. */
const VAGUE = ['dem', 'img', 'dat', 'bin', 'csv'];

/** Bytes. A larger .hdr is a Radiance picture. */
const LARGEST_HEADER = 64 * 1024;

export function hasVagueName(name: string): boolean {
  return VAGUE.includes(extensionOf(name));
}

/** A .raw has the .hdr only if no likelier namesake is there: it may be that one's export. */
export function hasHeader(name: string, files: readonly InputFile[]): boolean {
  const header = sidecarOf(name, 'hdr', files);
  if (!header) return false;
  const row = rowOfName(name);
  if (row === FORMATS.bil) return true;
  const isRival = (file: InputFile): boolean =>
    rowOfName(file.name) === FORMATS.bil && sidecarOf(file.name, 'hdr', files) === header;
  return row === FORMATS.raw && header.size <= LARGEST_HEADER && !files.some(isRival);
}
