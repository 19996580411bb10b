// Reads any heightmap file. A file that marks its format is read by that, whatever its name.
import { messageOf, TerraloomError } from '../../graph/errors.ts';
import { checkFileSize, decodeLoosely } from '../../graph/text.ts';
import { latin1 } from '../bytes.ts';
import type { Codec, FileContext, FormatRow } from '../codec.ts';
import { checkHeightmapSize, extensionOf, isManifestName, isSidecarName } from '../names.ts';
import {
  FORMATS,
  HEIGHTMAP_EXTENSIONS,
  isHeightmapName,
  listExtensions,
  READ_FORMATS,
  rowOfName,
} from '../table.ts';
import { checkReadOptions } from './check-options.ts';
import type { Elevation, Raster, ReadOptions } from './elevation.ts';
import { hasHeader, hasVagueName } from './hdr/pairing.ts';
import { inputOf, plainBytes, sidecarOf, type InputFile } from './input.ts';
import { interpret } from './interpret.ts';
import { prepare } from './prepare.ts';
import { withSidecars } from './sidecars.ts';

/** Bytes that tell a format. */
const START = 64;

function formatOf(bytes: Uint8Array, name: string, described = false): FormatRow {
  const start = latin1(bytes, 0, START);
  const text = start.replaceAll(/[^\t-~]/g, '').trimStart();
  const marked = READ_FORMATS.find(
    ({ magic, header }) => magic?.some((mark) => start.startsWith(mark)) ?? header?.test(text),
  );
  const named = described ? FORMATS.bil : READ_FORMATS.find((row) => row.byName && row === rowOfName(name));
  // With no .hdr, a .dem or an .img is often a TIFF or an ESRI grid.
  if (marked && named === FORMATS.bil && !described && hasVagueName(name)) return marked;
  // Headerless samples can start with anything.
  const format = named && !named.header && !marked?.unmistakable ? named : (marked ?? named);
  if (format) return format;
  if (isSidecarName(name))
    throw new TerraloomError(
      'It describes a heightmap, but holds no heights. Give the file that it belongs to.',
    );
  const cause = isHeightmapName(name)
    ? `It does not start as a .${extensionOf(name)} file does, so it may be of another format.`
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

async function readFile(file: InputFile, all: readonly InputFile[], options: ReadOptions): Promise<Raster> {
  const bytes = await bytesOf(file);
  const format = formatOf(bytes, file.name, hasHeader(file.name, all));
  if (format.archive)
    throw new TerraloomError('It is a zip file under another name, or within another. Unpack it first.');
  // The table's type has checked that the codec reads.
  const [codec, context] = [(await format.codec()) as Codec, contextOf(file, all)];
  return prepare(await withSidecars(await codec.read(bytes, options, context), context), options);
}

async function entriesOf(archive: InputFile): Promise<InputFile[]> {
  const bytes = await bytesOf(archive);
  const format = formatOf(bytes, archive.name);
  if (!format.archive) return [{ ...archive, bytes: async () => bytes }];
  const entries = ((await format.codec()) as Codec).list(bytes);
  return entries.map((entry) => ({ ...entry, name: `${archive.name}/${entry.name}` }));
}

async function readRaster(
  given: readonly InputFile[],
  beside: readonly InputFile[],
  options: ReadOptions,
): Promise<Raster> {
  // A lone file is known by its content, and one among others by its name.
  const lone = given.length === 1 && !isManifestName(given[0].name) ? given[0] : undefined;
  const archives = lone ? [lone] : given.filter(({ name }) => rowOfName(name)?.archive);
  checkHeightmapSize(archives.reduce((sum, { size }) => sum + size, 0));
  const entries = await Promise.all(archives.map(entriesOf));
  const files = [...given.filter((file) => !archives.includes(file)), ...entries.flat()];
  const all = [...files, ...beside];
  if (lone && files[0]?.name === lone.name) return readFile(files[0], all, options);
  const { readSet } = await import('./tiles/index.ts');
  return readSet(files, all, options, (file, own) => readFile(file, all, own));
}

/**
 * One map from the `given` files: a heightmap, its tiles, its sidecars, or zips of these. Files `beside` them are read only as
 * sidecars, or if a manifest lists them. Throws an AmbiguousFile where `options` must say more.
 */
export async function readFiles(
  given: readonly InputFile[],
  options: ReadOptions = {},
  beside: readonly InputFile[] = [],
): Promise<Elevation> {
  checkReadOptions(options);
  try {
    return interpret(await readRaster(given, beside, options), options);
  } catch (error) {
    if (error instanceof TerraloomError || (error instanceof Error && 'syscall' in error)) throw error;
    // The libraries' own errors, which do not tell a broken file from one of a kind that they lack.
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
    [inputOf(name, bytes)],
    options,
    Object.entries(sidecars).map((entry) => inputOf(...entry)),
  );
}
