// Zip files, whose entries are unpacked one at a time, and only when they are asked for.
import { unzipSync, type UnzipFileInfo } from 'fflate';
import { quote, TerraloomError } from '../../graph/errors.ts';
import { cutOff } from '../read/elevation.ts';
import type { InputFile } from '../read/input.ts';

const [STORED, DEFLATED] = [0, 8];

export function list(bytes: Uint8Array): InputFile[] {
  const found: UnzipFileInfo[] = [];
  try {
    unzipSync(bytes, { filter: (entry) => found.push(entry) < 0 });
  } catch {
    throw cutOff('zip');
  }
  return found
    .filter(({ name }) => !/(^|\/)(__MACOSX|\.[^./])|\/$/.test(name))
    .map(({ name, size, originalSize, compression }) => ({
      name,
      size: originalSize,
      async bytes() {
        if (compression !== STORED && compression !== DEFLATED)
          throw new TerraloomError(
            `${quote(name)} is zipped by a method other than deflate. Unpack it first.`,
          );
        // Deflate packs by 1032 to 1 at most, and memory is taken for the size that the entry claims.
        if (size > bytes.length || originalSize > 1033 * size) throw cutOff('zip');
        return unzipSync(bytes, { filter: (entry) => entry.name === name })[name];
      },
    }));
}
