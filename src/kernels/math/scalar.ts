// Functions of one number that give the same bits in every engine, which Math.cos and its kin do not.
'use float64';

export const LARGEST_FLOAT32 = 3.4028234663852886e38;

export function clamp(value: number, low: number, high: number): number {
  return value < low ? low : value > high ? high : value;
}

export function lerp(from: number, to: number, share: number): number {
  return from + (to - from) * share;
}

/** 0 up to `from`, 1 beyond `to`, and an S between. `to` may lie below `from`. */
export function smoothstep(from: number, to: number, value: number): number {
  const t = from === to ? Number(value >= from) : clamp((value - from) / (to - from), 0, 1);
  return t * t * (3 - 2 * t);
}

/** Within 1e-9. */
export function sinDegrees(degrees: number): number {
  const turned = degrees - 360 * Math.round(degrees / 360);
  const x = ((Math.abs(turned) > 90 ? (turned < 0 ? -180 : 180) - turned : turned) * Math.PI) / 180;
  let sum = 1;
  for (let term = 12; term > 0; term -= 2) sum = 1 - (sum * x * x) / (term * (term + 1));
  return x * sum;
}

export function cosDegrees(degrees: number): number {
  return sinDegrees(degrees + 90);
}

/** Rise over run. */
export function tanDegrees(degrees: number): number {
  return sinDegrees(degrees) / cosDegrees(degrees);
}

/** The unit vector towards a bearing, which is in degrees clockwise from north. */
export function heading(bearing: number): [east: number, south: number] {
  return [sinDegrees(bearing), -cosDegrees(bearing)];
}

/** The bearing of a vector, -180 to 180 degrees, within 0.001 (Abramowitz and Stegun 4.4.47). */
export function bearingOf(east: number, south: number): number {
  const across = Math.abs(east);
  const along = Math.abs(south);
  const longer = Math.max(across, along);
  const t = Math.min(across, along) / (longer > 0 ? longer : 1);
  const s = t * t;
  const least =
    (180 / Math.PI) * t * (0.999866 + s * (-0.3302995 + s * (0.180141 + s * (-0.085133 + s * 0.0208351))));
  const fromAxis = across > along ? 90 - least : least;
  return (south > 0 ? 180 - fromAxis : fromAxis) * (east < 0 ? -1 : 1);
}

export function hypot(x: number, y: number): number {
  return Math.sqrt(x * x + y * y);
}

/** The larger of the two, with the crease between them rounded over a difference of `width`. */
export function smoothMax(a: number, b: number, width: number): number {
  const near = width > 0 ? Math.max(0, 1 - Math.abs(a - b) / width) : 0;
  return Math.max(a, b) + (near * near * width) / 4;
}

/** e to the power of x, within a part in 1e12 for x from -700 to 700. */
export function exp(x: number): number {
  let result = 1;
  for (let term = 18; term > 0; term--) result = 1 + (result * x) / (1024 * term);
  for (let squaring = 0; squaring < 10; squaring++) result *= result;
  return result;
}
