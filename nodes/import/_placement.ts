// Lays an imported map over the world.
import { calculate } from '../../src/kernels/math/arithmetic.ts';
import { sumOverAxes } from '../../src/kernels/sampling/coordinates.ts';
import type { Positions } from '../../src/kernels/sampling/field.ts';

interface Request {
  outputs: Record<'out' | 'missing', Float32Array>;
  at: Positions;
  params: { low: number; high: number; fit: 'inside' | 'fill' | 'stretch'; cell: number };
}

interface ImportedMap {
  width: number;
  heights: Float32Array;
  missing?: Float32Array;
}

/** `at` is counted in cells. */
type Interpolate = (out: Float32Array, data: Float32Array, width: number, at: Positions) => void;

/** Back and forth between 0 and `last`. A repeated edge would show as streaks. */
function folded(place: number, last: number): number {
  return Math.abs(place - 2 * last * Math.round(place / (2 * last || 1)));
}

export function sampleMap(
  { outputs, at, params: { low, high, fit, cell } }: Request,
  { width, heights, missing }: ImportedMap,
  interpolate: Interpolate,
): void {
  const height = heights.length / width;
  // The map's sides, and the world's, in cell widths.
  const sides = [Math.max(1, width - 1), Math.max(1, height - 1) * cell];
  const world = fit === 'inside' ? Math.max(...sides) : Math.min(...sides);
  const [xs, ys] = [at.xs, at.ys].map((places, axis) => {
    const scale = fit === 'stretch' ? 1 : world / sides[axis];
    const last = (axis === 0 ? width : height) - 1;
    return scale === 1
      ? places.map((place) => place * last)
      : places.map((place) => (0.5 + (place - 0.5) * scale) * last);
  });
  const cells = { grid: at.grid, xs, ys };
  const mirrored = {
    grid: at.grid,
    xs: xs.map((x) => folded(x, width - 1)),
    ys: ys.map((y) => folded(y, height - 1)),
  };
  interpolate(outputs.out, heights, width, mirrored);
  calculate('remap', outputs.out, outputs.out, low, high, 0, 1);
  sumOverAxes(
    outputs.missing,
    cells,
    (x) => Number(x < -0.5 || x > width - 0.5),
    (y) => Number(y < -0.5 || y > height - 0.5),
  );
  if (missing) {
    const holes = new Float32Array(outputs.missing.length);
    interpolate(holes, missing, width, cells);
    calculate('maximum', outputs.missing, outputs.missing, holes);
  }
  calculate('clamp', outputs.missing, outputs.missing, 0, 1);
}
