// Reads any heightmap file. A file that marks its format is read by that, whatever its name.
import { unzipSync } from 'fflate';
import { messageOf, quote, TerraloomError } from '../../graph/errors.ts';
import { latin1 } from '../bytes.ts';
import {
  checkHeightmapSize,
  extensionOf,
  HEIGHTMAP_EXTENSIONS,
  isHeightmapName,
  isRawName,
} from '../names.ts';
import { PNG_SIGNATURE } from '../png.ts';
import { cutOff, type Elevation, type ReadOptions } from './elevation.ts';
import { readPng } from './png.ts';
import { readHgt, readRaw } from './raw.ts';
import { readEsri, readPgm } from './text-grids.ts';
import { readTiff } from './tiff.ts';

function readZip(bytes: Uint8Array, options: ReadOptions): Promise<Elevation> {
  const found: { name: string; originalSize: number }[] = [];
  try {
    unzipSync(bytes, { filter: (entry) => found.push(entry) < 0 });
  } catch {
    throw cutOff('zip');
  }
  const maps = found.filter(
    ({ name }) => isHeightmapName(name) && extensionOf(name) !== 'zip' && !/(^|\/)(__MACOSX|\.)/.test(name),
  );
  if (maps.length !== 1)
    throw new TerraloomError(
      maps.length === 0
        ? 'The zip file holds no heightmap.'
        : `The zip file holds ${maps.length} heightmaps, such as ${quote(maps[0].name)} and ${quote(maps[1].name)}. Unpack the one that you want.`,
    );
  const [{ name, originalSize }] = maps;
  checkHeightmapSize(originalSize);
  return readByFormat(
    unzipSync(bytes, { filter: (entry) => entry.name === name })[name],
    name,
    options,
    false,
  );
}

/** The larger readers are loaded when they are first needed. */
async function readByFormat(
  bytes: Uint8Array,
  name: string,
  options: ReadOptions,
  zipped = true,
): Promise<Elevation> {
  if (bytes.length === 0) throw new TerraloomError('The file is empty.');
  const [start, extension] = [latin1(bytes, 0, 64), extensionOf(name)];
  if (start.startsWith(PNG_SIGNATURE)) return readPng(bytes, options);
  if (zipped && start.startsWith('PK\x03\x04')) return readZip(bytes, options);
  // Headerless samples can start with anything.
  if (extension === 'hgt') return readHgt(bytes, name);
  if (isRawName(name)) return readRaw(bytes, options, extension);
  if (['II*\0', 'MM\0*', 'II+\0', 'MM\0+'].includes(start.slice(0, 4))) return readTiff(bytes, options);
  if (start.startsWith('v/1\x01')) return (await import('./exr.ts')).readExr(bytes, options);
  if (start.startsWith('\xff\xd8\xff')) return (await import('./jpeg.ts')).readJpeg(bytes, options);
  const text = start.replaceAll(/[^\t-~]/g, '').trimStart();
  if (/^P[25][\s#]/i.test(text)) return readPgm(bytes, options);
  if (/^(ncols|nrows)/i.test(text) || extension === 'asc') return readEsri(bytes);
  const cause = isHeightmapName(name)
    ? `It does not start as a .${extension} file does, so it is damaged or is something else.`
    : 'This is no heightmap that Terraloom reads.';
  throw new TerraloomError(
    `${cause} It reads ${HEIGHTMAP_EXTENSIONS.map((known) => `.${known}`).join(', ')}.`,
  );
}

/** Throws an AmbiguousFile where `options` must say more. */
export async function readElevation(
  bytes: Uint8Array,
  name: string,
  options: ReadOptions = {},
): Promise<Elevation> {
  checkHeightmapSize(bytes.length);
  try {
    return await readByFormat(bytes, name, options);
  } catch (error) {
    if (error instanceof TerraloomError) throw error;
    // The libraries' own errors, such as that of an unknown compression.
    throw new TerraloomError(`The file is damaged, or of a kind that cannot be read (${messageOf(error)}).`);
  }
}
