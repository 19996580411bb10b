// Zip files, whose entries are unpacked only when they are asked for.
import { unzipSync, type UnzipFileInfo, type Unzipped } from 'fflate';
import { quote, TerraloomError } from '../../graph/errors.ts';
import { cutOff } from '../read/elevation.ts';
import type { InputFile } from '../read/input.ts';

const [STORED, DEFLATED] = [0, 8];
/** Finding an entry takes a pass over all, so many small ones are unpacked together. */
const [MANY, SMALL] = [64, 256 * 1024 * 1024];

function isReadable({ compression }: UnzipFileInfo): boolean {
  return compression === STORED || compression === DEFLATED;
}

export function list(bytes: Uint8Array): InputFile[] {
  // The first entry's flags.
  if (bytes[6] & 1) throw new TerraloomError('The zip file has a password. Unpack it first.');
  const found: UnzipFileInfo[] = [];
  try {
    unzipSync(bytes, { filter: (entry) => found.push(entry) < 0 });
  } catch {
    throw cutOff('zip');
  }
  const together =
    found.length > MANY &&
    found.reduce((sum, { size, originalSize }) => sum + Math.max(size, originalSize), 0) <= SMALL;
  let all: Unzipped | undefined;
  return found
    .filter(({ name }) => !/(^|\/)(__MACOSX|\.[^./])|\/$/.test(name))
    .map((entry) => ({
      name: entry.name,
      size: entry.originalSize,
      async bytes() {
        const { name, size, originalSize, compression } = entry;
        if (!isReadable(entry))
          throw new TerraloomError(
            `${quote(name)} is zipped by a method other than deflate. Unpack it first.`,
          );
        if (compression === STORED && size !== originalSize) throw cutOff('zip');
        if (together) return (all ??= unzipSync(bytes, { filter: isReadable }))[name];
        // Another entry may have the same name, and claim any size.
        return unzipSync(bytes, {
          filter: (other) => other.name === name && other.originalSize === originalSize,
        })[name];
      },
    }));
}
