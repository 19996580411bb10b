// ESRI ASCII grids and PGM, whose headers and often whose values are text.
import { offer, quote, TerraloomError } from '../../graph/errors.ts';
import { decodeText, placeOf } from '../../graph/text.ts';
import { latin1 } from '../bytes.ts';
import { checkRasterSize, cutOff, type Raster, type ReadOptions } from './elevation.ts';
import { northUp } from './geo/georeference.ts';
import { heightsOfImage } from './image.ts';
import { unpackSamples } from './raw.ts';

/** Words between white space, with the line that each is on. */
class Words {
  readonly #text: string;
  readonly #pattern: RegExp;
  #at = 0;

  constructor(text: string, pattern: RegExp) {
    this.#text = text;
    this.#pattern = pattern;
  }

  get offset(): number {
    return this.#pattern.lastIndex;
  }

  next(): string | undefined {
    for (let match; (match = this.#pattern.exec(this.#text));) {
      this.#at = match.index;
      if (match[0][0] !== '#') return match[0];
    }
    this.#pattern.lastIndex = this.#text.length;
    return undefined;
  }

  back(): void {
    this.#pattern.lastIndex = this.#at;
  }

  fail(problem: string): never {
    throw new TerraloomError(`Line ${placeOf(this.#text, this.#at).line}: ${problem}.`);
  }

  /** These formats part values by white space, so a comma can only be a decimal one. */
  number(format: string): number {
    const word = this.next();
    if (word === undefined) throw cutOff(format);
    const value = /^[-+]?0[xob]|infinity/i.test(word)
      ? NaN
      : Number(word.includes(',') ? word.replace(/,(?=\d)/, '.') : word);
    if (Number.isNaN(value) && !/^[-+]?nan$/i.test(word))
      this.fail(`expected a number, but found ${quote(word)}`);
    return value;
  }

  grid(format: string, width: number, height: number): Float32Array<ArrayBuffer> {
    if (this.#text.length - this.offset < 2 * width * height - 1) throw cutOff(format);
    const data = new Float32Array(width * height);
    for (let at = 0; at < data.length; at++) data[at] = this.number(format);
    if (this.next() !== undefined)
      this.fail(`there are more values than the ${width} x ${height} that the header gives`);
    return data;
  }
}

const ESRI_KEYS = [
  'ncols',
  'nrows',
  'xllcorner',
  'yllcorner',
  'xllcenter',
  'yllcenter',
  'cellsize',
  'dx',
  'dy',
  'nodata_value',
];

export function readEsri(bytes: Uint8Array): Raster {
  const format = 'ESRI ASCII';
  // \cZ ends a file that was saved under DOS.
  const words = new Words(decodeText(bytes), /[^\s\cZ]+/g);
  const header = new Map<string, number>();
  for (let word; (word = words.next()?.toLowerCase()) !== undefined;) {
    if (!/^[a-z]/.test(word) || word === 'nan') {
      words.back();
      break;
    }
    if (!ESRI_KEYS.includes(word))
      words.fail(`${quote(word)} is no key of an ESRI grid. ${offer(word, ESRI_KEYS).replace(/\.$/, '')}`);
    header.set(word, words.number(format));
  }
  const [width, height] = ['ncols', 'nrows'].map(
    (key) => header.get(key) ?? words.fail(`the header has no "${key}"`),
  );
  checkRasterSize(width, height);
  const data = words.grid(format, width, height);
  const [across, down] = ['dx', 'dy'].map((key) => header.get(key) ?? header.get('cellsize') ?? 0);
  const edge = (axis: string, step: number): number =>
    header.get(`${axis}llcorner`) ?? (header.get(`${axis}llcenter`) ?? step / 2) - step / 2;
  return {
    format,
    width,
    height,
    data,
    // -9999 is the format's default.
    noData: header.get('nodata_value') ?? -9999,
    georeference:
      across > 0 && down > 0
        ? northUp(edge('x', across), edge('y', down) + height * down, across, down)
        : undefined,
    warnings: [],
  };
}

export function readPgm(bytes: Uint8Array, { encoding }: ReadOptions): Raster {
  const binary = /^P5/i.test(latin1(bytes, 0, 2));
  const words = new Words(binary ? latin1(bytes, 0, 4096) : decodeText(bytes), /#[^\r\n]*|[^\s#]+/g);
  words.next();
  const [width, height, white] = [0, 1, 2].map(() => words.number('PGM'));
  checkRasterSize(width, height);
  if (!(Number.isInteger(white) && white > 0 && white < 65536))
    words.fail(`the greatest value must be from 1 to 65535, but is ${white}`);
  const image = { format: 'PGM', width, height, channels: 1, white };
  if (!binary) return heightsOfImage({ ...image, samples: words.grid('PGM', width, height) }, encoding);
  const length = width * height * (white > 255 ? 2 : 1);
  // One character of white space ends the header; but where the length says so, a Windows line break is two.
  const start =
    words.offset +
    (latin1(bytes, words.offset, words.offset + 2) === '\r\n' && bytes.length === words.offset + 2 + length
      ? 2
      : 1);
  if (bytes.length < start + length) throw cutOff('PGM');
  return heightsOfImage(
    {
      ...image,
      samples: unpackSamples(bytes.subarray(start, start + length), white > 255 ? 'uint16' : 'uint8', 'big'),
    },
    encoding,
  );
}
