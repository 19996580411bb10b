// Samples whose header is a .hdr file beside them, ESRI's or ENVI's: BIL, BIP, BSQ, FLT and others.
import { quote, TerraloomError } from '../../graph/errors.ts';
import type { FileContext } from '../codec.ts';
import { extensionOf, stemOf } from '../names.ts';
import type { Raster, ReadOptions } from '../read/elevation.ts';
import { isEnviHeader, readEnviHeader } from '../read/hdr/envi.ts';
import { readEsriHeader } from '../read/hdr/esri.ts';
import { likeliestReading, type Reading } from '../read/hdr/guess.ts';
import { lengthOf, SAMPLES, unpackBands, type Header, type SampleType } from '../read/hdr/layout.ts';
import { hasVagueName } from '../read/hdr/pairing.ts';
import { heightsOfImage } from '../read/image.ts';

const CEILINGS: Partial<Record<SampleType, number>> = { uint8: 255, uint16: 65535 };

async function headerOf(file: FileContext, length: number): Promise<Header> {
  const text = await file.sidecarText('hdr');
  const header = quote(`${stemOf(file.name)}.hdr`);
  if (text === undefined && hasVagueName(file.name))
    throw new TerraloomError(
      `Terraloom reads such a file only with its header, ${header}. If it has none, convert it to GeoTIFF with gdal_translate or QGIS.`,
    );
  if (text === undefined)
    throw new TerraloomError(
      `It needs its header, ${header}, which gives its size. Keep the two side by side, and drop or zip them together.`,
    );
  return isEnviHeader(text)
    ? readEnviHeader(text, await file.sidecarText('prj'))
    : readEsriHeader(text, extensionOf(file.name), length);
}

function doubtsAbout(header: Header, { type, byteOrder }: Reading, length: number): string[] {
  const { width, height, bands, types, strides } = header;
  const extra = length - lengthOf(header);
  const kind = type.startsWith('float') ? 'floats' : 'signed';
  return [
    !header.byteOrder &&
      SAMPLES[type][0] > 1 &&
      `Its .hdr file gives no byte order, so it is assumed to be ${byteOrder}-endian.`,
    type !== types[0] && `Its .hdr file gives no pixel type, so its samples are assumed to be ${kind}.`,
    // Less than a row is padding.
    extra >= strides.row &&
      `It has ${extra} bytes more than the ${width} x ${height} samples that its .hdr file gives. They were left out.`,
    bands > 1 && !isPicture(header) && `It has ${bands} bands, and the first is assumed to hold the heights.`,
  ].filter((warning) => warning !== false);
}

function isPicture({ bands, types }: Header): boolean {
  return types[0] === 'uint8' && (bands === 3 || bands === 4);
}

export async function read(bytes: Uint8Array, options: ReadOptions, file: FileContext): Promise<Raster> {
  const stated = await headerOf(file, bytes.length);
  const header = { ...stated, byteOrder: options.byteOrder ?? stated.byteOrder };
  const { width, height, bands, facts } = header;
  if (bytes.length < lengthOf(header))
    throw new TerraloomError(
      `The file is cut off, or its .hdr file is another's: it has ${bytes.length} bytes, and ${width} x ${height} samples need ${lengthOf(header)}.`,
    );
  const reading = likeliestReading(bytes, header, facts.noData);
  const warnings = doubtsAbout(header, reading, bytes.length);
  const samples = unpackBands(
    bytes,
    header,
    reading.type,
    reading.byteOrder === 'little',
    isPicture(header) ? bands : 1,
  );
  if (!isPicture(header))
    return { ...facts, width, height, data: samples, ceiling: CEILINGS[reading.type], warnings };
  const image = heightsOfImage(
    { format: facts.format, width, height, channels: bands, samples, white: 255 },
    options.encoding,
  );
  return { ...image, georeference: facts.georeference, warnings: [...warnings, ...image.warnings] };
}
