// ESRI's .hdr, of BIL, BIP, BSQ and FLT files: a key and a value a line. Any other line is a comment.
import { checkRasterSize } from '../elevation.ts';
import { northUp, type Georeference } from '../geo/georeference.ts';
import { metresInUnitNamed } from '../units.ts';
import { Fields } from './fields.ts';
import { INTERLEAVES, SAMPLES, stridesOf, type Header, type SampleType } from './layout.ts';

const BYTE_ORDERS = {
  i: 'little',
  intel: 'little',
  lsbfirst: 'little',
  m: 'big',
  motorola: 'big',
  msbfirst: 'big',
} as const;
const PIXEL_TYPES = { unsignedint: 'uint', signedint: 'int', float: 'float' } as const;

function fieldsOf(text: string): Fields {
  const fields = new Fields();
  for (const [index, line] of text.split(/\r\n|\r|\n/).entries()) {
    const [, key, value] = /^\s*([a-z_]+)[\s=:]+([^\s\cZ]+)/i.exec(line) ?? [];
    if (key) fields.add(key.toLowerCase(), value, index + 1);
  }
  return fields;
}

function georeferenceOf(fields: Fields, height: number): Georeference | undefined {
  const [across, down = across] = [
    fields.number('xdim', 'cellsize', 'dx'),
    fields.number('ydim', 'cellsize', 'dy'),
  ];
  if (!across || !down) return undefined;
  const edge = (axis: string, step: number): number =>
    fields.number(`${axis}llcorner`) ?? (fields.number(`${axis}llcenter`) ?? step / 2) - step / 2;
  // These two are of the first cell's centre.
  const [x, y] = [fields.number('ulxmap'), fields.number('ulymap')];
  const west = x === undefined ? edge('x', across) : x - across / 2;
  return northUp(west, y === undefined ? edge('y', down) + height * down : y + down / 2, across, down);
}

/** `room` is the bytes that the file has for each sample, which tell their size where the header does not. */
function typesOf(fields: Fields, extension: string, room: number, noData = 0): SampleType[] {
  const stated = fields.choice('pixeltype', PIXEL_TYPES) ?? (extension === 'flt' ? 'float' : undefined);
  const bits =
    fields.number('nbits') ??
    (stated === 'float' ? 32 : ([64, 32, 16].find((size) => size === 8 * Math.floor(room)) ?? 8));
  // The format's default is unsigned, but USGS and others wrote signed heights and floats without saying so.
  const kinds = stated
    ? [stated]
    : bits === 8
      ? ['uint']
      : noData < 0
        ? ['int', 'float']
        : ['uint', 'int', 'float'];
  const types = kinds.map((kind) => kind + bits).filter((type): type is SampleType => type in SAMPLES);
  return types.length > 0
    ? types
    : fields.fail('nbits', 'but Terraloom reads integers of 8, 16, 32 or 64 bits, and floats of 32 or 64');
}

/** `extension` and `length` are those of the file of samples. */
export function readEsriHeader(text: string, extension: string, length: number): Header {
  const fields = fieldsOf(text);
  const size = {
    width: fields.whole('ncols', 1),
    height: fields.whole('nrows', 1),
    bands: fields.whole('nbands', 1, 1),
  };
  checkRasterSize(size.width, size.height);
  const [skip, bandRow, totalRow, bandGap] = [
    'skipbytes',
    'bandrowbytes',
    'totalrowbytes',
    'bandgapbytes',
  ].map((key) => fields.whole(key, 0, 0));
  const noData = fields.number('nodata', 'nodata_value');
  const types = typesOf(fields, extension, (length - skip) / (size.width * size.height * size.bands), noData);
  const interleaves = { bil: 'bil', bip: 'bip', bsq: 'bsq' } as const;
  const interleave =
    fields.choice('layout', interleaves) ??
    fields.choice('interleaving', interleaves) ??
    INTERLEAVES.find((name) => name === extension) ??
    'bil';
  return {
    ...size,
    skip,
    types,
    strides: stridesOf(interleave, size, SAMPLES[types[0]][0], { bandRow, totalRow, bandGap }),
    byteOrder: fields.choice('byteorder', BYTE_ORDERS),
    facts: {
      format: `ESRI ${extension === 'flt' ? 'FLT' : interleave.toUpperCase()}`,
      georeference: georeferenceOf(fields, size.height),
      noData,
      unit: metresInUnitNamed(fields.text('zunits') ?? ''),
    },
  };
}
