// Terragen's .ter: chunks with no lengths, of which ALTW holds the heights, the south row first.
import { quote, TerraloomError } from '../../graph/errors.ts';
import { latin1, viewOf } from '../bytes.ts';
import { checkRasterSize, cutOff, type Raster } from '../read/elevation.ts';
import { unpackSamples } from '../read/raw.ts';
import { flipRows } from '../surface.ts';

const FORMAT = 'Terragen';
const FIRST_CHUNK = 16;

/** Bytes after each chunk's name, not counting the heights. CRAD and CRVM only curve the land when it is drawn. */
const CHUNK_BYTES = new Map(
  Object.entries({ SIZE: 4, XPTS: 4, YPTS: 4, SCAL: 12, CRAD: 4, CRVM: 4, ALTW: 4 }),
);

/** Metres in a terrain unit, where there is no SCAL. */
const DEFAULT_SCALE = 30;

export function read(bytes: Uint8Array): Raster {
  const view = viewOf(bytes);
  /** Where each chunk's data starts. */
  const chunks = new Map<string, number>();
  const side = (name: string): number => {
    const [points, size] = [chunks.get(name), chunks.get('SIZE')];
    if (points) return view.getUint16(points, true);
    if (size) return view.getUint16(size, true) + 1;
    throw new TerraloomError('The Terragen file is damaged: it has no SIZE before its heights.');
  };
  let [width, height] = [0, 0];
  for (let at = FIRST_CHUNK; ;) {
    const name = latin1(bytes, at, at + 4);
    const length = CHUNK_BYTES.get(name);
    // A SCAL may still follow the heights, but whatever else does is of no concern.
    if (chunks.has('ALTW') && (length === undefined || name === 'ALTW')) break;
    if (at + 4 + (length ?? 0) > bytes.length) throw cutOff(FORMAT);
    if (name === 'EOF ') throw new TerraloomError('The Terragen file holds no heights.');
    if (length === undefined)
      throw new TerraloomError(`The Terragen file has an unknown chunk, ${quote(name)}, at byte ${at}.`);
    chunks.set(name, at + 4);
    at += 4 + length;
    if (name !== 'ALTW') continue;
    [width, height] = [side('XPTS'), side('YPTS')];
    checkRasterSize(width, height);
    if (at + 2 * width * height > bytes.length) throw cutOff(FORMAT);
    at += 4 * Math.ceil((width * height) / 2);
  }

  const [start = 0, scales] = [chunks.get('ALTW'), chunks.get('SCAL')];
  const [east, south, up] = [0, 4, 8].map((offset) =>
    scales ? view.getFloat32(scales + offset, true) : DEFAULT_SCALE,
  );
  if (![east, south, up].every((metres) => metres > 0 && metres < Infinity))
    throw new TerraloomError(`The Terragen file is damaged: it gives its scale as ${east}, ${south}, ${up}.`);
  const [heightScale, baseHeight] = [view.getInt16(start, true), view.getInt16(start + 2, true)];
  const data = unpackSamples(bytes.subarray(start + 4, start + 4 + 2 * width * height), 'int16', 'little');
  // Scaled here, or the lowest level, -32768, could be taken for a missing cell. The format has none.
  for (let at = 0; at < data.length; at++) data[at] = up * (baseHeight + (data[at] * heightScale) / 65536);
  flipRows(data, width);
  return { format: FORMAT, width, height, data, unit: 1, cellSize: [east, south], warnings: [] };
}
