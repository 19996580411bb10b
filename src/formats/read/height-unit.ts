// What a map's values are, by what its file says or else by what is likeliest.
import type { Raster } from './elevation.ts';
import { isOnEarth } from './geo/crs.ts';
import { METRES_IN, unitOfMetres, UNITS, type Unit } from './units.ts';

/** Either `white`, for levels, or the metres in one unit. */
export interface Meaning {
  white?: number;
  metres: number;
  isAssumed: boolean;
  warning?: string;
}

/** Metres, a little beyond the Challenger Deep and Everest. */
export const [DEEPEST, HIGHEST] = [-11500, 9000];
/** Above Everest in feet, and above Olympus Mons in metres. */
export const NO_LAND = 30000;
/** Resampling and erosion take a map of 0 to 1 a little beyond that. */
const OVERSHOOT = 0.1;

export function isAboutZeroToOne(min: number, max: number): boolean {
  return min >= -OVERSHOOT && max <= 1 + OVERSHOOT;
}

/** The value of white, if the values are levels in a format that would have them be heights. */
function likelyWhite(raster: Raster, min: number, max: number): number | undefined {
  const { data, unit, scale, ceiling, georeference, cellSize } = raster;
  if (scale !== undefined) return undefined;
  // Stretching a map keeps its coordinate system, and the unit that is part of it.
  const fillsRange = (white: number): boolean =>
    Math.abs(min) <= 0.01 * white && Math.abs(max - white) <= 0.01 * white;
  if (ceiling === 255 && fillsRange(255)) return 255;
  if (fillsRange(65535) && (ceiling === 65535 || (unit ?? 1) > 0.3)) return 65535;
  if (unit === undefined && min >= 0 && max > NO_LAND && max <= 65535)
    return data.some((value) => value % 1 > 0) ? undefined : 65535;
  if (unit !== undefined) return fillsRange(1) ? 1 : undefined;
  return isAboutZeroToOne(min, max) && (!(georeference ?? cellSize) || max - min > 0.5) ? 1 : undefined;
}

function doubtAbout({ georeference }: Raster, min: number, max: number): string | undefined {
  const crs = georeference?.crs;
  const [low, high] = !crs || isOnEarth(crs) ? [DEEPEST, HIGHEST] : [-NO_LAND, NO_LAND];
  const span = `Its values run from ${Number(min.toPrecision(6))} to ${Number(max.toPrecision(6))}`;
  if (min < low || max > high)
    return `${span}. They are assumed to be metres, though no land has such heights.`;
  return min >= -2 && max <= 2 && max > min
    ? `${span}. They are assumed to be metres, which makes it nearly flat.`
    : undefined;
}

/** `min` and `max` are of the values as they are. */
export function meaningOf(raster: Raster, min: number, max: number, given: Unit | undefined): Meaning {
  const { white, unit, ceiling, georeference } = raster;
  if (given && given !== 'levels') return { metres: METRES_IN[given], isAssumed: false };
  if (white !== undefined) {
    // GDAL writes a map to a 16-bit picture with its metres as they are.
    const isAssumed = !given && georeference !== undefined && white === 65535 && max <= HIGHEST;
    const warning = 'Its values are assumed to be levels, as in any picture, though they could be metres.';
    return { white, metres: 1, isAssumed, warning: isAssumed ? warning : undefined };
  }
  const likely = likelyWhite(raster, min, max);
  if (given) {
    const usual = max <= 1 + OVERSHOOT ? 1 : ([255, 65535].find((level) => max <= level) ?? max);
    return { white: likely ?? ceiling ?? usual, metres: 1, isAssumed: false };
  }
  if (likely !== undefined) {
    const isPlain = likely === 1 && !georeference && min >= 0 && max <= 1;
    const warning = `Its values are assumed to be levels from 0 to ${likely}, not metres.`;
    return { white: likely, metres: 1, isAssumed: true, warning: isPlain ? undefined : warning };
  }
  // Surveys of the sea floor often name a system of depths, and then hold negative heights.
  if (unit !== undefined && unit < 0 && min + max > 0)
    return { metres: unit, isAssumed: false, warning: 'It holds depths, which became heights below 0.' };
  if (unit !== undefined) return { metres: Math.abs(unit), isAssumed: false };
  const plane = georeference?.crs?.geographic === false ? georeference.crs.unit : 1;
  const name = unitOfMetres(plane);
  if (name !== 'feet' && name !== 'us-feet')
    return { metres: 1, isAssumed: true, warning: doubtAbout(raster, min, max) };
  const label = UNITS[name].replace('Feet', 'feet');
  return {
    metres: plane,
    isAssumed: true,
    warning: `Its cells are in ${label} and it names no unit of height, so its heights are assumed to be in ${label} too.`,
  };
}
