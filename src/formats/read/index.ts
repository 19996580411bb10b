// Reads any heightmap file. A file that marks its format is read by that, whatever its name.
import { messageOf, TerraloomError } from '../../graph/errors.ts';
import { checkFileSize, decodeLoosely } from '../../graph/text.ts';
import { latin1 } from '../bytes.ts';
import type { Codec, FileContext, FormatRow } from '../codec.ts';
import { checkHeightmapSize, extensionOf } from '../names.ts';
import { HEIGHTMAP_EXTENSIONS, isHeightmapName, listExtensions, READ_FORMATS, rowOfName } from '../table.ts';
import type { Elevation, Raster, ReadOptions } from './elevation.ts';
import { inputOf, plainBytes, sidecarOf, type InputFile } from './input.ts';
import { interpret } from './interpret.ts';
import { prepare } from './prepare.ts';
import { withSidecars } from './sidecars.ts';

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

/** Larger than any header, world file or manifest. */
const SIDECAR_BYTES = 16 * 1024 * 1024;

async function bytesOf(file: InputFile): Promise<Uint8Array> {
  checkHeightmapSize(file.size);
  const bytes = plainBytes(await file.bytes());
  if (bytes.length === 0) throw new TerraloomError('The file is empty.');
  return bytes;
}

function contextOf({ name }: InputFile, files: readonly InputFile[]): FileContext {
  return {
    name,
    async sidecarBytes(extension) {
      const sidecar = sidecarOf(name, extension, files);
      return sidecar && bytesOf(sidecar);
    },
    async sidecarText(extension) {
      const sidecar = sidecarOf(name, extension, files);
      if (!sidecar) return undefined;
      checkFileSize(sidecar.size, SIDECAR_BYTES);
      return decodeLoosely(await sidecar.bytes());
    },
  };
}

async function readOne(
  file: InputFile,
  files: readonly InputFile[],
  options: ReadOptions,
  candidates = READ_FORMATS,
): Promise<Raster> {
  const bytes = await bytesOf(file);
  const format = formatOf(bytes, file.name, candidates);
  // The table's type has checked that the codec reads.
  const codec = (await format.codec()) as Codec;
  if (format.archive) {
    const inner = candidates.filter(({ archive }) => !archive);
    const entries = codec.list(bytes);
    const maps = entries.filter(({ name }) => inner.some((row) => row === rowOfName(name)));
    if (maps.length === 0) throw new TerraloomError('The zip file holds no heightmap.');
    if (maps.length > 1)
      throw new TerraloomError(`The zip file holds ${maps.length} heightmaps. Unpack the one that you want.`);
    return readOne(maps[0], entries, options, inner);
  }
  const context = contextOf(file, files);
  return prepare(await withSidecars(await codec.read(bytes, options, context), context), options);
}

/** The first of `files` is the map, and the others may be its sidecars. Throws an AmbiguousFile where `options` must say more. */
export async function readFiles(files: readonly InputFile[], options: ReadOptions = {}): Promise<Elevation> {
  try {
    return interpret(await readOne(files[0], files, options), options);
  } catch (error) {
    if (error instanceof TerraloomError || (error instanceof Error && 'syscall' in error)) throw error;
    // The libraries' own errors, such as that of an unknown compression.
    throw new TerraloomError(`The file could not be decoded (${messageOf(error)}).`);
  }
}

/** One file, with its sidecars by their names. */
export function readElevation(
  bytes: Uint8Array | ArrayBuffer,
  name: string,
  options: ReadOptions = {},
  sidecars: Record<string, Uint8Array> = {},
): Promise<Elevation> {
  return readFiles(
    [inputOf(name, bytes), ...Object.entries(sidecars).map((entry) => inputOf(...entry))],
    options,
  );
}
