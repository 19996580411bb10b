import type { Look } from '../../kernels/relief/relief.ts';
import { sunAt } from '../../kernels/relief/shadow.ts';

/** Maps are lit from the north-west; from below, the eye takes hills for hollows. */
export function mapLook(water: boolean): Look {
  return { sun: sunAt(315, 36), water, shadows: false, revealing: true };
}
