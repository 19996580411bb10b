// For nodes that put something at a place on the map.
import { number, type NumberParam } from '../src/graph/params.ts';
import { calculate } from '../src/kernels/math/arithmetic.ts';
import { heading } from '../src/kernels/math/scalar.ts';
import { perlinAt, type PerlinSettings } from '../src/kernels/noise/perlin.ts';
import { hashPair } from '../src/kernels/random/hash.ts';
import { listPositions, type Positions } from '../src/kernels/sampling/field.ts';
import { countOf } from '../src/kernels/sampling/positions.ts';

function coordinate(label: string, help: string): NumberParam & { wire?: never } {
  return number({ label, help, default: 0.5, limits: [-10, 10], slider: [0, 1], unit: 'of width' });
}

export const CENTRE = {
  x: coordinate('East', 'Where its middle lies. Raising it moves it east.'),
  y: coordinate('South', 'Where its middle lies. Raising it moves it south.'),
};

/** The positions from a centre, in units of `scale` world widths. */
export function relativeTo(
  { grid, xs, ys }: Positions,
  { x, y }: { x: number; y: number },
  scale: number,
): Positions {
  return { grid, xs: xs.map((east) => (east - x) / scale), ys: ys.map((south) => (south - y) / scale) };
}

/** A copy with one position a sample. */
export function listed(at: Positions): Positions {
  const [xs, ys] = [new Float32Array(countOf(at)), new Float32Array(countOf(at))];
  listPositions(at, 0, xs.length, xs, ys);
  return { grid: false, xs, ys };
}

/** `ys` runs towards the bearing, and `xs` to its right. */
export function turnedTo(at: Positions, bearing: number): Positions {
  const [east, south] = heading(bearing);
  const { xs, ys } = listed(at);
  for (let index = 0; index < xs.length; index++) {
    const along = xs[index] * east + ys[index] * south;
    xs[index] = ys[index] * east - xs[index] * south;
    ys[index] = along;
  }
  return { grid: false, xs, ys };
}

/** Each position pushed aside by noise, by up to about `amount`. */
export function wobbled(at: Positions, amount: number, layer: PerlinSettings, seed: number): Positions {
  const moved = listed(at);
  for (const [axis, positions] of [moved.xs, moved.ys].entries()) {
    const push = perlinAt(at, layer, hashPair(seed, 100 + axis));
    calculate('multiply', push, push, amount);
    calculate('add', positions, positions, push);
  }
  return moved;
}
