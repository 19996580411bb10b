// Catmull-Rom interpolation at one position, for descriptions. resample.ts gives the same bits for a batch.
'use float64';
import { float32 } from '../../language/intrinsics.ts';
import { clamp } from '../math/scalar.ts';
import type { Raster } from './area.ts';
import type { Point } from './field.ts';
import { sideOf } from './grid.ts';

/** Four source indices and weights on one axis. Edges are repeated. */
function tapsAt(
  position: number,
  phase: number,
  spacing: number,
  first: number,
  count: number,
): Record<'indices' | 'weights', number[]> {
  const exact = clamp((position - phase) / spacing, first, first + count - 1);
  // Positions are float32: one within its own rounding of a sample is that sample.
  const closest = Math.round(exact);
  const place = Math.abs(exact - closest) * spacing <= Math.abs(position) * 1.2e-7 ? closest : exact;
  const t = place - Math.floor(place);
  const [cell, last] = [(Math.floor(place) - first) | 0, (count | 0) - 1];
  return {
    indices: [Math.max(cell - 1, 0), cell, Math.min(cell + 1, last), Math.min(cell + 2, last)],
    weights: [
      ((2 - t) * t - 1) * t * 0.5,
      ((3 * t - 5) * t * t + 2) * 0.5,
      ((4 - 3 * t) * t + 1) * t * 0.5,
      (t - 1) * t * t * 0.5,
    ],
  };
}

function weighted([a, b, c, d]: number[], weights: number[]): number {
  return a * weights[0] + b * weights[1] + c * weights[2] + d * weights[3];
}

export function rasterAt({ area, data }: Raster, { x, y }: Point): number {
  const across = tapsAt(x, area.phaseX, area.spacing, area.left, area.width);
  const down = tapsAt(y, area.phaseY, area.spacing, area.top, area.height);
  const rows = down.indices.map((row) => {
    const start = Math.imul(row, area.width);
    return weighted(
      across.indices.map((column) => data[start + column]),
      across.weights,
    );
  });
  return float32(weighted(rows, down.weights));
}

/** Of a square grid that spans the whole world. */
export function gridAt(data: Float32Array, at: Point): number {
  const side = sideOf(data);
  const area = { spacing: 1 / (side - 1), phaseX: 0, phaseY: 0, left: 0, top: 0, width: side, height: side };
  return rasterAt({ area, data }, at);
}
