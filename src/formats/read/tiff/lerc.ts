// Esri's LERC compression, as libtiff stores it: one blob a block, which may itself be deflated or in Zstandard.
import lerc from 'lerc';
import { TerraloomError } from '../../../graph/errors.ts';
import { bytesIn, latin1, viewOf } from '../../bytes.ts';

/** `size` is the most bytes that the block can hold. */
export function unpackLerc(blob: Uint8Array, size: number, channels: number): Uint8Array {
  // The decoder takes memory for whatever size its header gives.
  const [version, rows, columns, depth, length] = [6, 14, 18, 22, 34].map((at) =>
    blob.length < 38 ? 0 : viewOf(blob).getUint32(at, true),
  );
  if (latin1(blob, 0, 6) !== 'Lerc2 ' || rows * columns * channels > size || depth > channels)
    throw new TerraloomError('The TIFF file is damaged: a block of LERC does not fit its image.');
  if (version !== 4)
    throw new TerraloomError(`This TIFF has LERC 2.${version}, and Terraloom reads 2.4, which GDAL writes.`);
  const {
    pixels: [values],
    mask,
  } = lerc.decode(blob.slice(0, length).buffer, { returnPixelInterleavedDims: true });
  // The mask stands for NaN among floats, and for the alpha of a picture.
  if (mask && (values instanceof Float32Array || values instanceof Float64Array))
    for (let at = 0; at < mask.length; at++) if (!mask[at]) values.fill(NaN, at * depth, (at + 1) * depth);
  const bytes = bytesIn(values);
  if (depth === channels) return bytes;
  return Uint8Array.from({ length: rows * columns * channels }, (_, at) => {
    const [pixel, channel] = [Math.floor(at / channels), at % channels];
    return channel < depth ? bytes[pixel * depth + channel] : mask?.[pixel] === 0 ? 0 : 255;
  });
}
