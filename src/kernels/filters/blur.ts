// Gaussian blur, as three box filters along each axis.
import { addressOf } from '../runtime/address.ts';
import type { Coroutine } from '../runtime/coroutine.ts';
import { padToLanes, scratch, simd } from '../runtime/wasm.ts';
import { copyArea, grow, split, type Raster } from '../sampling/area.ts';

/** Samples a side of the pieces that are blurred between two chances to stop. */
const PIECE = 1100;

/**
 * A box of fractional width with a given variance in samples squared, so that the blur grows smoothly with the
 * radius (Gwosdek et al. 2011, "Theoretical foundations of Gaussian convolution by extended box filtering").
 */
function extendedBox(variance: number): { half: number; inner: number; outer: number } {
  const half = Math.floor((Math.sqrt(12 * variance + 1) - 1) / 2);
  const width = 2 * half + 1;
  const end = (width * (variance - (half * (half + 1)) / 3)) / (2 * ((half + 1) * (half + 1) - variance));
  return { half, inner: 1 / (width + 2 * end), outer: end / (width + 2 * end) };
}

/**
 * A near-Gaussian blur whose standard deviation is a third of `radius`, in world widths. `source` reaches at least
 * the radius and three samples beyond `target` on every side.
 */
export function* blur(target: Raster, source: Raster, radius: number): Coroutine {
  const deviation = Math.fround(radius / target.area.spacing) / 3;
  const { half, inner, outer } = extendedBox((deviation * deviation) / 3);
  const pieces = split(target.area, PIECE, PIECE);
  for (const [index, piece] of pieces.entries()) {
    const wide = grow(piece, 3 * (half + 1));
    const turnedWidth = padToLanes(wide.height);
    const [upright, turned, work] = scratch(
      wide.width * (wide.height + 3),
      turnedWidth * (piece.width + 3),
      12 * Math.max(wide.width, wide.height),
    );
    copyArea(source, { area: wide, data: upright }, wide);
    const box = [half, inner, outer, addressOf(work)] as const;
    simd().blurRows(
      addressOf(turned),
      addressOf(upright),
      wide.width,
      wide.height,
      wide.width,
      wide.left,
      ...box,
    );
    simd().blurRows(
      addressOf(upright),
      addressOf(turned),
      wide.height,
      piece.width,
      turnedWidth,
      wide.top,
      ...box,
    );
    copyArea({ area: { ...piece, width: padToLanes(piece.width) }, data: upright }, target, piece);
    yield (index + 1) / pieces.length;
  }
}
