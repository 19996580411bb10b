// The options that say what a heightmap file does not, or correct what it does.
import { InvalidArgumentError, Option, type Command } from 'commander';
import { BYTE_ORDERS, ENCODINGS, SAMPLE_TYPES, type ReadOptions } from '../formats/read/elevation.ts';
import { UNITS } from '../formats/read/units.ts';
import { LIMITS } from '../graph/limits.ts';
import { parseNumber } from '../graph/params.ts';
import { wholeNumberIn } from './options.ts';

/** As messages name them. */
export const FLAGS: Record<keyof ReadOptions, string> = {
  encoding: `--encoding ${Object.keys(ENCODINGS).join('|')}`,
  width: '--width N',
  sampleType: `--sample-type ${Object.keys(SAMPLE_TYPES).join('|')}`,
  byteOrder: `--byte-order ${Object.keys(BYTE_ORDERS).join('|')}`,
  unit: '--unit',
  cellSize: '--cell-size',
  heightRange: '--height-range',
  noData: '--missing',
};

/** Commander would take "--no-data" to negate "--data". */
export interface HeightmapOptions extends Omit<ReadOptions, 'noData'> {
  missing?: ReadOptions['noData'];
  /** Further tiles of the same map. */
  more?: readonly string[];
}

function cellSize(text: string): ReadOptions['cellSize'] {
  const sides = text.split(/[x:]/i).map((side) => parseNumber(side) ?? NaN);
  if (sides.length > 2 || !sides.every((side) => side > 0))
    throw new InvalidArgumentError(
      'Expected metres above 0, such as 30, or east and south, such as 21.5x30.9.',
    );
  return [sides[0], sides[1] ?? sides[0]];
}

function heightRange(text: string): ReadOptions['heightRange'] {
  const [low, high, ...rest] = text.split(':').map((end) => parseNumber(end) ?? NaN);
  if (!(low < high) || rest.length > 0)
    throw new InvalidArgumentError('Expected LOW:HIGH in metres with LOW below HIGH, such as 200:900.');
  return [low, high];
}

function missing(text: string): ReadOptions['noData'] {
  const value = text.toLowerCase() === 'none' ? 'none' : parseNumber(text);
  if (value === undefined) throw new InvalidArgumentError('Expected a number, such as -9999, or "none".');
  return value;
}

export function addReadOptions(command: Command): Command {
  const choice = (flags: string, help: string, choices: object): Option =>
    new Option(flags, help).choices(Object.keys(choices));
  return command
    .addOption(choice('--unit <unit>', "what a heightmap's values are, whatever it says", UNITS))
    .option(
      '--cell-size <metres>',
      "from one of a heightmap's samples to the next: N, or EASTxSOUTH",
      cellSize,
    )
    .option(
      '--height-range <low:high>',
      "the metres of a heightmap's black and white, or else of its lowest and highest sample",
      heightRange,
    )
    .option(
      '--missing <value|none>',
      'the value of missing cells, in a heightmap that does not declare it',
      missing,
    )
    .addOption(choice('--encoding <name>', 'how a colour image holds heights', ENCODINGS))
    .option('--width <n>', 'samples a row, in a headerless file', wholeNumberIn(1, LIMITS.raster))
    .addOption(choice('--sample-type <type>', 'what a sample is, in a headerless file', SAMPLE_TYPES))
    .addOption(choice('--byte-order <order>', 'of a headerless file', BYTE_ORDERS));
}
