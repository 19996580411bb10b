// Paints brush strokes onto a field.
import { float32 } from '../../language/intrinsics.ts';
import { lerp, smoothstep } from '../math/scalar.ts';
import { fill, valueAt, type Point, type Positions, type Value } from '../sampling/field.ts';
import { distanceToLine, NearestOnLine } from './lines.ts';

export const TOOLS = ['raise', 'lower', 'level', 'erase'] as const;

export interface Stroke {
  tool: (typeof TOOLS)[number];
  /** In world widths. */
  radius: number;
  /** The height that is added, taken or levelled to; for an eraser, the share that it takes back. */
  strength: number;
  /** The share of the radius over which the brush fades. */
  softness: number;
  points: [x: number, y: number][];
}

type Brush = Omit<Stroke, 'tool' | 'points'> & { tool: number };

const [RAISE, LEVEL, ERASE] = [0, 2, 3];

/** The height after one stroke, at `distance` from its line. `tool` is an index into TOOLS. */
function brushed(
  height: number,
  ground: number,
  distance: number,
  { tool, radius, strength, softness }: Brush,
): number {
  'use float64';
  const cover = smoothstep(radius, radius * Math.min(0.999, 1 - softness), distance);
  if (tool === LEVEL) return lerp(height, strength, cover);
  if (tool === ERASE) return lerp(height, ground, cover * Math.min(1, strength));
  return height + (tool === RAISE ? strength : -strength) * cover;
}

/** For each stroke: its brush, where its points start and end, and the bounds of what it covers. */
const STRIDE = 10;

export function packStrokes(strokes: readonly Stroke[]): Record<'brushes' | 'points', Float64Array> {
  let end = 0;
  const brushes = strokes.flatMap(({ tool, radius, strength, softness, points }) => {
    const [west, east, north, south] = [0, 1].flatMap((axis) => [
      points.reduce((least, point) => Math.min(least, point[axis]), 1e9) - radius,
      points.reduce((most, point) => Math.max(most, point[axis]), -1e9) + radius,
    ]);
    return [
      TOOLS.indexOf(tool),
      radius,
      strength,
      softness,
      end,
      (end += points.length),
      west,
      east,
      north,
      south,
    ];
  });
  return {
    brushes: Float64Array.from(brushes),
    points: Float64Array.from(strokes.flatMap(({ points }) => points.flat())),
  };
}

/** A stroke that crosses itself counts once, so the result does not depend on how fast it was drawn. */
export function paintAt(
  at: Point,
  ground: number,
  { brushes, points }: ReturnType<typeof packStrokes>,
): number {
  'use float64';
  let height = float32(ground);
  for (let first = 0; first < brushes.length; first += STRIDE) {
    const [tool, radius, strength, softness, start, end, west, east, north, south] = [
      0, 1, 2, 3, 4, 5, 6, 7, 8, 9,
    ].map((part) => brushes[first + part]);
    if (at.x < west || at.x > east || at.y < north || at.y > south) continue;
    const { distance, place } = distanceToLine(at, points, start | 0, end | 0, radius);
    if (place >= 0) height = float32(brushed(height, ground, distance, { tool, radius, strength, softness }));
  }
  return height;
}

/** The same for a batch, in which each stroke visits only the samples that it covers. */
export function paintStrokes(
  out: Float32Array,
  at: Positions,
  ground: Value,
  strokes: readonly Stroke[],
): void {
  fill(out, ground);
  const nearest = new NearestOnLine(at, out.length);
  for (const stroke of strokes) {
    const brush = { ...stroke, tool: TOOLS.indexOf(stroke.tool) };
    nearest.along(stroke.points, stroke.radius, (index, distance) => {
      out[index] = brushed(out[index], valueAt(ground, index), distance, brush);
    });
  }
}
