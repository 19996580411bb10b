// Esri's LERC compression, as libtiff stores it: one blob a block.
import lerc from 'lerc';
import { TerraloomError } from '../../../graph/errors.ts';
import { bytesIn, latin1, viewOf } from '../../bytes.ts';

/** Places in a blob's header. */
const AT = {
  version: 6,
  checksum: 10,
  rows: 14,
  columns: 18,
  bands: 22,
  length: 34,
  min: 50,
  max: 58,
  end: 66,
};

/** In place. The decoder fails on a blob whose bands are all one value, and that is stored just as one such band is. */
function keepOneBand(blob: Uint8Array): void {
  const view = viewOf(blob);
  view.setUint32(AT.bands, 1, true);
  // Fletcher's checksum of the rest, in big-endian words.
  let [low, high] = [65535, 65535];
  for (let at = AT.rows; at < blob.length; at += 2) {
    low = ((low + ((blob[at] << 8) | blob[at + 1]) - 1) % 65535) + 1;
    high = ((high + low - 1) % 65535) + 1;
  }
  view.setUint32(AT.checksum, high * 65536 + low, true);
}

/** `size` is the most bytes that the block can hold. */
export function unpackLerc(packed: Uint8Array, size: number, channels: number): Uint8Array {
  const view = viewOf(packed);
  const [version, rows, columns, bands, length] = [AT.version, AT.rows, AT.columns, AT.bands, AT.length].map(
    (at) => (packed.length < AT.end ? 0 : view.getUint32(at, true)),
  );
  // The decoder takes memory for whatever size the header gives.
  const pixels = rows * columns;
  if (latin1(packed, 0, 6) !== 'Lerc2 ' || pixels * channels > size || bands > channels || length < AT.end)
    throw new TerraloomError('The TIFF file is damaged: a block of LERC does not fit its image.');
  if (version !== 4)
    throw new TerraloomError(`This TIFF has LERC 2.${version}, and Terraloom reads 2.4, which GDAL writes.`);
  const blob = packed.slice(0, length);
  const isLevel = bands > 1 && view.getFloat64(AT.min, true) === view.getFloat64(AT.max, true);
  if (isLevel) keepOneBand(blob);
  const {
    pixels: [values],
    mask,
  } = lerc.decode(blob.buffer);
  // The mask stands for NaN among floats, and for the alpha of a picture.
  if (mask && (values instanceof Float32Array || values instanceof Float64Array))
    for (let at = 0; at < values.length; at++) if (!mask[at % pixels]) values[at] = NaN;
  const bytes = bytesIn(values);
  if (channels === 1) return bytes;
  const sampleSize = bytes.length / pixels / (isLevel ? 1 : bands);
  const out = new Uint8Array(pixels * channels * sampleSize);
  for (let pixel = 0, to = 0; pixel < pixels; pixel++)
    for (let band = 0; band < channels; band++)
      for (
        let byte = 0, from = ((isLevel ? 0 : band * pixels) + pixel) * sampleSize;
        byte < sampleSize;
        byte++
      )
        out[to++] = band < bands ? bytes[from + byte] : mask?.[pixel] === 0 ? 0 : 255;
  return out;
}
