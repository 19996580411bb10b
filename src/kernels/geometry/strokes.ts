// Paints brush strokes onto a field.
import { lerp, smoothstep } from '../math/scalar.ts';
import { fill, valueAt, type Positions, type Value } from '../sampling/field.ts';
import { NearestOnLine } from './lines.ts';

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

/** A stroke that crosses itself counts once, so the result does not depend on how fast it was drawn. */
export function paintStrokes(
  out: Float32Array,
  at: Positions,
  ground: Value,
  strokes: readonly Stroke[],
): void {
  fill(out, ground);
  const nearest = new NearestOnLine(at, out.length);
  for (const { tool, radius, strength, softness, points } of strokes) {
    nearest.along(points, radius, (index, distance) => {
      const cover = smoothstep(radius, radius * Math.min(0.999, 1 - softness), distance);
      if (tool === 'level') out[index] = lerp(out[index], strength, cover);
      else if (tool === 'erase')
        out[index] = lerp(out[index], valueAt(ground, index), cover * Math.min(1, strength));
      else out[index] += (tool === 'raise' ? strength : -strength) * cover;
    });
  }
}
