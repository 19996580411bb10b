// TIFF and GeoTIFF, read here: geotiff.js misreads big-endian files that have a predictor, and fails on very small ones.
import { TerraloomError } from '../../../graph/errors.ts';
import type { FileContext } from '../../codec.ts';
import { checkRasterSize, type Raster, type ReadOptions } from '../elevation.ts';
import { bandFacts } from '../gdal-metadata.ts';
import { placeOfTiff } from '../geo/geo-keys.ts';
import { heightsOfImage } from '../image.ts';
import { samplesOf, UNSIGNED } from './samples.ts';
import { imagesOf, unreadable, type Tags } from './tags.ts';

const [WHITE_IS_ZERO, RGB, PALETTE] = [0, 2, 3];
/** Bits of an image's subfile type. */
const [OVERVIEW, MASK] = [1, 4];

function subfileType(tags: Tags): number {
  return (tags.values('subfile')[0] ?? 0) & (OVERVIEW | MASK);
}

/** The bands that make its values, and then its alpha if it has one. */
function bandsOf(tags: Tags, isPicture: boolean): number[] {
  const [[channels = 1], [kind], extras] = (['channels', 'photometric', 'extraSamples'] as const).map(
    tags.values,
  );
  const values = kind === RGB && channels >= 3 ? [0, 1, 2] : [0];
  // An extra sample of kind 0 is just another band. Pictures may not say what theirs is.
  const marked = extras.findIndex((extra) => extra === 1 || extra === 2);
  const alpha =
    marked >= 0 ? channels - extras.length + marked : isPicture && extras.length === 0 ? channels - 1 : 0;
  return alpha >= values.length && (marked >= 0 || alpha === values.length) ? [...values, alpha] : values;
}

/** GDAL keeps a mask as another image of the file, or in a .msk file beside it. 0 is a missing cell. */
async function maskOf(bytes: Uint8Array, main: Tags, file: FileContext): Promise<Float32Array | undefined> {
  const fits = (tags: Tags): boolean =>
    (['width', 'height'] as const).every((side) => tags.values(side)[0] === main.values(side)[0]);
  const inner = imagesOf(bytes).find((tags) => subfileType(tags) === MASK && fits(tags));
  if (inner) return samplesOf(bytes, inner, [0], 0);
  const beside = await file.sidecarBytes('msk');
  const outer = beside && imagesOf(beside).find(fits);
  return outer && samplesOf(beside, outer, [0], 0);
}

export async function readTiff(
  bytes: Uint8Array,
  { encoding }: ReadOptions,
  file: FileContext,
): Promise<Raster> {
  const images = imagesOf(bytes);
  const tags = images.find((image) => subfileType(image) === 0) ?? images[0];
  const [[width], [height], [channels = 1], [kind], [bits = 1], [format = UNSIGNED]] = (
    ['width', 'height', 'channels', 'photometric', 'bits', 'sampleFormat'] as const
  ).map(tags.values);
  checkRasterSize(width, height);
  if (kind === PALETTE)
    throw new TerraloomError('This TIFF has a palette, so it is a picture of a map and not its heights.');
  if (kind > PALETTE || channels < 1 || channels > 64) throw unreadable('is neither grey nor RGB');
  const place = placeOfTiff(tags);
  const ceiling = format === UNSIGNED && bits <= 32 ? 0xffffffff >>> (32 - bits) : undefined;
  const isPicture = ceiling !== undefined && (!place.georeference || kind === RGB);
  const [bands, noData] = [bandsOf(tags, isPicture), tags.text('noData')];
  const samples = await samplesOf(bytes, tags, bands, noData ? NaN : 0);
  const white = isPicture ? ceiling : 1;
  const read = heightsOfImage(
    { format: 'TIFF', width, height, channels: bands.length, samples, white },
    encoding,
  );
  const { data, warnings } = read;
  if (kind === WHITE_IS_ZERO && isPicture)
    for (let at = 0; at < data.length; at++) data[at] = white - data[at];
  const mask = await maskOf(bytes, tags, file);
  if (mask) for (let at = 0; at < data.length; at++) if (mask[at] === 0) data[at] = NaN;
  if (!mask && images.some(({ isNextLost }) => isNextLost))
    warnings.push('It ends before its further images do, so a mask of its missing cells may be lost.');
  if (channels > bands.length) warnings.push(`It has ${channels} bands, and the first was read.`);
  return {
    ...read,
    ...place,
    ...bandFacts(tags.text('metadata'), warnings),
    format: place.georeference ? 'GeoTIFF' : 'TIFF',
    white: isPicture && kind === RGB ? read.white : undefined,
    ceiling,
    noData: Number.parseFloat(noData),
  };
}
