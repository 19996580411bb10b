// WebP, by libwebp. A canvas would change colours, and so heights. The package's own loader needs Node's file system.
// oxlint-disable-next-line import/default
import binary from '@cwasm/webp/webp.wasm?url&inline';
import { TerraloomError } from '../../graph/errors.ts';
import { latin1, viewOf } from '../bytes.ts';
import { checkRasterSize, cutOff, type Raster, type ReadOptions } from '../read/elevation.ts';
import { heightsOfImage } from '../read/image.ts';

const FORMAT = 'WebP';

interface Libwebp {
  memory: WebAssembly.Memory;
  malloc(bytes: number): number;
  WebPDecodeRGBA(data: number, size: number, width: number, height: number): number;
}

/** From the chunk that holds the picture (RFC 9649). */
function headerOf(bytes: Uint8Array): { width: number; height: number; lossless: boolean } {
  const view = viewOf(bytes);
  for (let at = 12; at + 8 <= bytes.length;) {
    const [name, length, start] = [latin1(bytes, at, at + 4), view.getUint32(at + 4, true), at + 8];
    if (start + length > bytes.length) break;
    if (name === 'ANIM')
      throw new TerraloomError('This WebP is an animation. Save one frame of it by itself.');
    if (name === 'VP8X' && length >= 10)
      checkRasterSize(
        (view.getUint32(start + 3, true) >>> 8) + 1,
        (view.getUint32(start + 6, true) >>> 8) + 1,
      );
    if (name === 'VP8L' && length >= 5) {
      const bits = view.getUint32(start + 1, true);
      return { width: (bits & 0x3fff) + 1, height: ((bits >> 14) & 0x3fff) + 1, lossless: true };
    }
    if (name === 'VP8 ' && length >= 10) {
      const [width, height] = [6, 8].map((offset) => view.getUint16(start + offset, true) & 0x3fff);
      return { width, height, lossless: false };
    }
    at = start + length + (length % 2);
  }
  throw cutOff(FORMAT);
}

let compiled: Promise<WebAssembly.Module> | undefined;

function damaged(): never {
  throw new TerraloomError('The WebP file could not be decoded: it is damaged, or too large for the memory.');
}

/** Each file gets an instance of its own, since WebAssembly never gives memory back. */
async function decode(bytes: Uint8Array, pixels: number): Promise<Uint8Array> {
  compiled ??= WebAssembly.compile(
    Uint8Array.from(atob(binary.split(',')[1]), (character) => character.charCodeAt(0)),
  );
  // It calls on the system only to report a failed assertion.
  const system = { fd_close: damaged, fd_seek: damaged, fd_write: damaged };
  const { exports } = await WebAssembly.instantiate(await compiled, { wasi_snapshot_preview1: system });
  const libwebp = exports as unknown as Libwebp;
  const input = libwebp.malloc(bytes.length) >>> 0 || damaged();
  new Uint8Array(libwebp.memory.buffer).set(bytes, input);
  const output = libwebp.WebPDecodeRGBA(input, bytes.length, 0, 0) >>> 0 || damaged();
  return new Uint8Array(libwebp.memory.buffer, output, 4 * pixels);
}

export async function read(bytes: Uint8Array, { encoding }: ReadOptions): Promise<Raster> {
  const { width, height, lossless } = headerOf(bytes);
  checkRasterSize(width, height);
  const samples = await decode(bytes, width * height);
  const raster = heightsOfImage(
    { format: FORMAT, width, height, channels: 4, samples, white: 255 },
    encoding,
  );
  if (!lossless && encoding && encoding !== 'brightness')
    raster.warnings.unshift(
      `This WebP is lossy, which changes colours, so its ${encoding} heights can be wrong by hundreds of metres. Use a lossless WebP or a PNG.`,
    );
  return raster;
}
