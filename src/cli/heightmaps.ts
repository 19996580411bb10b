// Reads a heightmap file that a command was given.
import { readdir, readFile, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { Option, type Command } from 'commander';
import { checkHeightmapSize, isRawName, stemOf, withExtension } from '../formats/names.ts';
import {
  AmbiguousFile,
  BYTE_ORDERS,
  ENCODINGS,
  SAMPLE_TYPES,
  type Elevation,
  type ReadOptions,
} from '../formats/read/elevation.ts';
import { readFiles } from '../formats/read/index.ts';
import type { InputFile } from '../formats/read/input.ts';
import { TerraloomError } from '../graph/errors.ts';
import { LIMITS } from '../graph/limits.ts';
import { decodeText } from '../graph/text.ts';
import { aboutFile } from './files.ts';
import { noteInput } from './inputs.ts';
import { wholeNumberIn } from './options.ts';

const FLAGS: Partial<Record<keyof ReadOptions, string>> = {
  encoding: `--encoding ${Object.keys(ENCODINGS).join('|')}`,
  width: '--width N',
  sampleType: `--sample-type ${Object.keys(SAMPLE_TYPES).join('|')}`,
  byteOrder: `--byte-order ${Object.keys(BYTE_ORDERS).join('|')}`,
};

export function addReadOptions(command: Command): Command {
  return command
    .addOption(
      new Option('--encoding <name>', 'how a colour image holds heights').choices(Object.keys(ENCODINGS)),
    )
    .option('--width <n>', 'samples a row, in a headerless file', wholeNumberIn(1, LIMITS.raster))
    .addOption(
      new Option('--sample-type <type>', 'what a sample is, in a headerless file').choices(
        Object.keys(SAMPLE_TYPES),
      ),
    )
    .addOption(new Option('--byte-order <order>', 'of a headerless file').choices(Object.keys(BYTE_ORDERS)));
}

/** The width in the JSON file that Unreal keeps beside an .r16. */
async function widthBeside(path: string): Promise<number | undefined> {
  const beside = await readFile(withExtension(path, 'json'))
    .then((bytes) => JSON.parse(decodeText(bytes)) as { width?: unknown; bbp?: unknown } | null)
    .catch(() => undefined);
  if (beside?.bbp) await noteInput(withExtension(path, 'json'));
  return beside?.bbp && typeof beside.width === 'number' ? beside.width : undefined;
}

async function fileAt(name: string): Promise<InputFile> {
  return { name, size: (await stat(name)).size, bytes: () => noteInput(name).then(() => readFile(name)) };
}

/** The file, then those beside it that may be its sidecars. */
async function withNamesakes(path: string): Promise<InputFile[]> {
  const [folder, start] = [dirname(path), `${stemOf(path).toLowerCase()}.`];
  const names = (await readdir(folder).catch(() => [])).filter(
    (name) => name.toLowerCase().startsWith(start) && name !== basename(path),
  );
  const others = await Promise.all(names.map((name) => fileAt(join(folder, name)).catch(() => [])));
  return [await fileAt(join(folder, basename(path))), ...others.flat()];
}

export function readHeightmapFile(path: string, options: ReadOptions): Promise<Elevation> {
  return aboutFile(path, async () => {
    checkHeightmapSize((await stat(path)).size);
    const width = options.width ?? (isRawName(path) ? await widthBeside(path) : undefined);
    return readFiles(await withNamesakes(path), { ...options, width }).catch((error: unknown) => {
      if (!(error instanceof AmbiguousFile)) throw error;
      throw new TerraloomError(
        `${error.message} Give ${FLAGS[error.option]}; the likeliest is ${error.guess[error.option]}.`,
      );
    });
  });
}

export function warn(warnings: readonly string[]): void {
  for (const warning of warnings) console.error(`warning: ${warning}`);
}
