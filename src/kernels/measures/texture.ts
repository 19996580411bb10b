// The statistics of a terrain that hardly change with its seed, since each is an average over many small forms.
import { calculateOne } from '../math/arithmetic.ts';
import { hypot } from '../math/scalar.ts';
import { percentilesOf } from './percentiles.ts';

/** Each by scale, finest first. None changes with the terrain's height. */
export interface Texture {
  /** Percentiles of slope over the mean slope: alike in river-cut mountains, and far apart where peaks stand on plains. */
  slopes: number[];
  /** The logarithm of the mean curvature over the mean slope: high for crags, and low for soft hills. */
  roughness: number[];
  /** Percentiles of curvature over its mean size, which tell sharp crests over flat floors from round hills over gorges. */
  curvatures: number[];
}

/** Samples to each side that a slope is taken over. */
const REACHES = [1, 2, 4, 8, 16];
const SHARES = [0.02, 0.06, 0.15, 0.3, 0.5, 0.7, 0.85, 0.94, 0.98];

function percentilesOver(values: Float32Array, unit: number): number[] {
  return SHARES.map(percentilesOf(values)).map((value) => value / unit);
}

/** `field` is square, and of 64 samples a side or more. */
export function textureOf(field: Float32Array): Texture {
  const side = Math.sqrt(field.length);
  const texture: Texture = { slopes: [], roughness: [], curvatures: [] };
  for (const reach of REACHES) {
    const inner = side - 2 * reach;
    const slopes = new Float32Array(inner * inner);
    const curvatures = new Float32Array(inner * inner);
    // They start above 0, so that level ground has a texture too.
    let [slopeSum, curvatureSum] = [1e-9, 1e-9];
    for (let index = 0; index < slopes.length; index++) {
      const at = (Math.floor(index / inner) + reach) * side + (index % inner) + reach;
      const [west, east] = [field[at - reach], field[at + reach]];
      const [north, south] = [field[at - reach * side], field[at + reach * side]];
      slopeSum += slopes[index] = hypot(east - west, south - north);
      curvatures[index] = west + east + north + south - 4 * field[at];
      curvatureSum += Math.abs(curvatures[index]);
    }
    texture.slopes.push(...percentilesOver(slopes, slopeSum / slopes.length));
    texture.curvatures.push(...percentilesOver(curvatures, curvatureSum / curvatures.length));
    texture.roughness.push(calculateOne('log', curvatureSum / slopeSum));
  }
  return texture;
}

export function textureDistance(a: Texture, b: Texture): number {
  const gap = (part: keyof Texture): number =>
    a[part].reduce((sum, value, index) => sum + Math.abs(value - b[part][index]), 0) / a[part].length;
  return gap('slopes') + gap('roughness') + gap('curvatures');
}
