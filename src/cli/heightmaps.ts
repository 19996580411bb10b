// Reads the heightmap that a command was given: a file, several tiles, a folder of them, or an export's manifest.
import { readdir, readFile, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { extensionOf, isManifestName, stemOf } from '../formats/names.ts';
import { AmbiguousFile, type Elevation } from '../formats/read/elevation.ts';
import { readFiles } from '../formats/read/index.ts';
import type { InputFile } from '../formats/read/input.ts';
import { isHeightmapName } from '../formats/table.ts';
import { TerraloomError } from '../graph/errors.ts';
import { aboutFile, readBytes } from './files.ts';
import { noteInput } from './inputs.ts';
import { FLAGS, type HeightmapOptions } from './read-options.ts';

async function isFolder(path: string): Promise<boolean> {
  return (await stat(path).catch(() => undefined))?.isDirectory() ?? false;
}

/** A graph may have a manifest's name, so that is told by its content. */
export async function isHeightmapInput(path: string): Promise<boolean> {
  if (!isManifestName(path)) return isHeightmapName(path) || isFolder(path);
  return /"terraloom-(tiles|kit)"/.test(
    new TextDecoder().decode(await aboutFile(path, () => readBytes(path))),
  );
}

async function readInput(path: string): Promise<Uint8Array> {
  const bytes = await readFile(path);
  // A graph that has an .r16's name is looked at in case it is Unreal's sidecar, and is no input for that.
  if (extensionOf(path) !== 'json' || isManifestName(path) || bytes.includes('"bbp"')) await noteInput(path);
  return bytes;
}

async function fileAt(path: string): Promise<InputFile> {
  const name = join(dirname(path), basename(path));
  return { name, size: (await stat(path)).size, bytes: () => readInput(path) };
}

/** Those that can be read, and that are `wanted` by name. */
async function filesIn(folder: string, wanted: (name: string) => boolean): Promise<InputFile[]> {
  const entries = await readdir(folder, { withFileTypes: true }).catch(() => []);
  const found = entries.filter(
    (entry) => !entry.isDirectory() && !entry.name.startsWith('.') && wanted(entry.name),
  );
  return (await Promise.all(found.map(({ name }) => fileAt(join(folder, name)).catch(() => [])))).flat();
}

/** What a path names, and the files beside it that may be its sidecars or its tiles. */
async function gather(path: string): Promise<{ given: InputFile[]; beside: InputFile[] }> {
  if (await isFolder(path)) {
    const given = await filesIn(path, () => true);
    if (given.some(({ name }) => isHeightmapName(name))) return { given, beside: [] };
    throw new TerraloomError('It is a folder, and holds no heightmap tiles.');
  }
  const start = `${stemOf(path).toLowerCase()}.`;
  const isRelated = (name: string): boolean => isManifestName(path) || name.toLowerCase().startsWith(start);
  return { given: [await fileAt(path)], beside: await filesIn(dirname(path), isRelated) };
}

/** Says which option corrects what was assumed. */
function withRemedies(elevation: Elevation): Elevation {
  const { doubtful = [], warnings, white } = elevation;
  const flags = doubtful.flatMap((what) =>
    what === 'unit' && white !== undefined ? [FLAGS.heightRange, FLAGS.unit] : FLAGS[what],
  );
  if (flags.length === 0) return elevation;
  return {
    ...elevation,
    warnings: [...warnings, `To correct what was assumed, give ${flags.join(' or ')}.`],
  };
}

export async function readHeightmapFile(
  path: string,
  { more = [], missing, ...options }: HeightmapOptions,
): Promise<Elevation> {
  const all = await Promise.all([path, ...more].map((each) => aboutFile(each, () => gather(each))));
  const [given, beside] = [all.flatMap((each) => each.given), all.flatMap((each) => each.beside)];
  const lone = (await isFolder(path)) ? `${path} is a folder, so its files were read as tiles` : path;
  return aboutFile(more.length > 0 ? `${path} and ${more.length} more` : lone, () =>
    readFiles(given, { ...options, noData: missing }, beside).then(withRemedies, (error: unknown) => {
      if (!(error instanceof AmbiguousFile)) throw error;
      throw new TerraloomError(
        `${error.message} Give ${FLAGS[error.option]}; the likeliest is ${error.guess[error.option]}.`,
      );
    }),
  );
}

export function warn(warnings: readonly string[]): void {
  for (const warning of warnings) console.error(`warning: ${warning}`);
}
