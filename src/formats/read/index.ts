// Reads any heightmap file. A file that marks its format is read by that, whatever its name.
import { messageOf, TerraloomError } from '../../graph/errors.ts';
import { latin1 } from '../bytes.ts';
import type { Codec, FormatRow } from '../codec.ts';
import { checkHeightmapSize, extensionOf } from '../names.ts';
import { HEIGHTMAP_EXTENSIONS, isHeightmapName, listExtensions, READ_FORMATS, rowOfName } from '../table.ts';
import type { Elevation, ReadOptions } from './elevation.ts';

/** Bytes that tell a format. */
const START = 64;

function formatOf(bytes: Uint8Array, name: string, candidates: readonly FormatRow[]): FormatRow {
  const start = latin1(bytes, 0, START);
  const text = start.replaceAll(/[^\t-~]/g, '').trimStart();
  const marked = candidates.find(
    ({ magic, header }) => magic?.some((mark) => start.startsWith(mark)) ?? header?.test(text),
  );
  const named = candidates.find((row) => row.byName && row === rowOfName(name));
  // Headerless samples can start with anything.
  const format = named && !named.header && !marked?.unmistakable ? named : (marked ?? named);
  if (format) return format;
  const cause = isHeightmapName(name)
    ? `It does not start as a .${extensionOf(name)} file does, so it is damaged or is something else.`
    : 'This is no heightmap that Terraloom reads.';
  throw new TerraloomError(`${cause} It reads ${listExtensions(HEIGHTMAP_EXTENSIONS)}.`);
}

async function readByFormat(
  bytes: Uint8Array,
  name: string,
  options: ReadOptions,
  candidates = READ_FORMATS,
): Promise<Elevation> {
  if (bytes.length === 0) throw new TerraloomError('The file is empty.');
  // The table's type has checked that the codec reads.
  const codec = (await formatOf(bytes, name, candidates).codec()) as Codec;
  const inner = candidates.filter(({ archive }) => !archive);
  return codec.read(bytes, options, {
    name,
    isEntry: (entryName) => inner.some((row) => row === rowOfName(entryName)),
    readEntry: (entry, entryName) => readByFormat(entry, entryName, options, inner),
  });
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
