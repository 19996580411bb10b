import type { Look } from '../../kernels/relief/relief.ts';
import type { Sun } from '../../kernels/relief/shadow.ts';

/** Degrees: clockwise from north, and above the horizon. */
export function sunAt(bearing: number, height: number): Sun {
  const [turn, rise] = [bearing, height].map((degrees) => (degrees * Math.PI) / 180);
  return [Math.sin(turn) * Math.cos(rise), -Math.cos(turn) * Math.cos(rise), Math.sin(rise)];
}

/** Maps are lit from the north-west; from below, the eye takes hills for hollows. */
export function mapLook(water: boolean): Look {
  return { sun: sunAt(315, 36), water, shadows: false, revealing: true };
}
