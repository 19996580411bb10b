import type { Shading } from '../../pictures/relief.ts';
import { sunAt } from '../../pictures/shadow.ts';

/** Maps are lit from the north-west; from below, the eye takes hills for hollows. */
export function mapShading(water: boolean): Shading {
  return { sun: sunAt(315, 36), water, shadows: false, revealing: true };
}
