// Lays an imported map over the world.
import type { WorldState } from '../../src/graph/definition.ts';
import { greatest, remap, saturate } from '../../src/kernels/math/operators.ts';
import { each, eachPoint, runDescription } from '../../src/kernels/runtime/run.ts';
import type { Point, Positions } from '../../src/kernels/sampling/field.ts';
import { float32 } from '../../src/language/intrinsics.ts';

interface Placement {
  low: number;
  high: number;
  fit: 'inside' | 'fill' | 'stretch';
  cell: number;
}

type ImportedMap = WorldState & {
  width: number;
  heights: Float32Array;
  missing?: Float32Array;
};

type Outputs<Quantity = number> = Record<'out' | 'missing', Quantity>;

interface MapSampler {
  sample(sample: { at: Point; params: Placement }, map: ImportedMap): Outputs;
  fillBatch(
    batch: { at: Positions; params: Placement; outputs: Outputs<Float32Array> },
    map: ImportedMap,
  ): void;
}

/** The last cell along one axis, and the world's width as a multiple of the map's. */
type Axis = Record<'last' | 'scale', number>;

function axesOf({ width, heights }: ImportedMap, { fit, cell }: Placement): Axis[] {
  'use float64';
  const lasts = [width - 1, Math.round(heights.length / width) - 1];
  // The map's sides, and the world's, in cell widths.
  const sides = [Math.max(1, lasts[0]), Math.max(1, lasts[1]) * cell];
  const world = fit === 'inside' ? Math.max(...sides) : Math.min(...sides);
  return lasts.map((last, axis) => ({ last, scale: fit === 'stretch' ? 1 : world / sides[axis] }));
}

function inCells(position: number, { last, scale }: Axis): number {
  'use float64';
  return float32((scale === 1 ? position : 0.5 + (position - 0.5) * scale) * last);
}

/** Back and forth between the first cell and the last. A repeated edge would show as streaks. */
function folded(place: number, { last }: Axis): number {
  'use float64';
  return float32(Math.abs(place - 2 * last * Math.round(place / Math.max(2 * last, 1))));
}

/** From the file's value and its share of holes, at a place in cells. */
function outputsOf(
  value: number,
  holes: number,
  { x, y }: Point,
  [across, down]: Axis[],
  { low, high }: Placement,
): Outputs {
  'use float64';
  const isBeyond = x < -0.5 || x > across.last + 0.5 || y < -0.5 || y > down.last + 0.5;
  return { out: remap(value, low, high, 0, 1), missing: saturate(greatest(Number(isBeyond), holes)) };
}

/**
 * Takes one interpolation as a description and for a batch, both at places in cells. The engine uses the batch, since a
 * map may be too large to copy into a kernel's memory.
 */
export function mapSampler(
  valueAt: (data: Float32Array, width: number, at: Point) => number,
  resample: (out: Float32Array, data: Float32Array, width: number, at: Positions) => void,
): MapSampler {
  return {
    sample({ at, params }, map) {
      'use float64';
      const [across, down] = axesOf(map, params);
      const cells = { x: inCells(at.x, across), y: inCells(at.y, down) };
      const value = valueAt(map.heights, map.width, { x: folded(cells.x, across), y: folded(cells.y, down) });
      const holes = map.missing ? valueAt(map.missing, map.width, cells) : 0;
      return outputsOf(value, holes, cells, [across, down], params);
    },
    fillBatch({ outputs, at, params }, map) {
      const axes = axesOf(map, params);
      const along = (
        { grid, xs, ys }: Positions,
        move: (place: number, axis: Axis) => number,
      ): Positions => ({
        grid,
        xs: xs.map((x) => move(x, axes[0])),
        ys: ys.map((y) => move(y, axes[1])),
      });
      const cells = along(at, inCells);
      resample(outputs.out, map.heights, map.width, along(cells, folded));
      if (map.missing) resample(outputs.missing, map.missing, map.width, cells);
      const holes = map.missing ? each(outputs.missing) : 0;
      runDescription(outputsOf, outputs, each(outputs.out), holes, eachPoint(cells), axes, params);
    },
  };
}
