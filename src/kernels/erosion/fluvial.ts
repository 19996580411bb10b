// River erosion as a whole: valleys are cut, sediment is laid in them, and what is left is made to drain.
import { calculate, extent } from '../math/arithmetic.ts';
import { smoothstep } from '../math/scalar.ts';
import { asPart, type Coroutine } from '../runtime/coroutine.ts';
import { fill, valueAt, type Value } from '../sampling/field.ts';
import { sideOf } from '../sampling/grid.ts';
import { repeatEdges } from '../sampling/wrapping.ts';
import { Drainage } from '../water/drainage.ts';
import { depositAlluvium } from './alluvium.ts';
import { findStandingWater, LAKE, SEA, type Basins } from './standing-water.ts';
import { smoothed } from './surface.ts';
import { cutValleys, stretch, type ValleySettings } from './valleys.ts';

export interface FluvialSettings extends ValleySettings {
  /** How much of what the rivers cut they carry as gravel and sand, 0..1. */
  sediment: number;
  hardness: Value;
  mask: Value;
  basins: Basins;
}

export interface Eroded {
  heights: Float32Array;
  /** 1 where the ground was left alone, for another reason than the mask. */
  kept: Float32Array;
  /** The thickness of the sediment, and how far it covers the rock, 0..1. */
  sediment: Float32Array;
  loose: Float32Array;
  /** Where water goes on the result, and the rain that drains through each cell, in cells. */
  drainage: Drainage;
  areas: Float32Array;
}

/** How far from a lake the ground is spared, in world widths. */
const SHORE = 0.03;
/** Shares of the range of heights: the sediment that hides the rock, and the depth below which the sea bed is the input's. */
const [COVER, SHALLOWS] = [0.003, 0.02];

/** 0 in the lakes, and rising to 1 well away from them, so that none is left standing on a plinth. */
function* awayFrom(lakes: Value, wraps: boolean): Coroutine<Value> {
  if (typeof lakes === 'number') return 1;
  const shores = yield* smoothed(lakes, SHORE / 2, wraps);
  calculate('multiply', shores, shores, 50);
  calculate('minimum', shores, shores, 1);
  const near = yield* smoothed(shores, SHORE, wraps);
  return near.map((share, cell) => (1 - lakes[cell]) * (1 - smoothstep(0, 0.9, share)));
}

/** How far the result replaces the input: wholly, unless next to nothing happens. */
function* workedShares(
  pace: Float32Array,
  heights: Float32Array,
  settings: FluvialSettings,
): Coroutine<Float32Array> {
  const { rainfall, strength, seaLevel, seed, wraps } = settings;
  const shares = new Float32Array(pace.length);
  calculate('multiply', shares, pace, 3 * Math.min(1, 4 * strength));
  if (typeof rainfall === 'number') calculate('multiply', shares, shares, Math.min(1, 10 * rainfall));
  else {
    // A river goes on cutting through dry land.
    const drainage = new Drainage(sideOf(heights), { wraps });
    const water = new Float32Array(pace.length);
    yield* drainage.flood(heights, seaLevel, seed, water);
    water.set(rainfall);
    drainage.accumulate(water);
    calculate('minimum', water, water, 10);
    calculate('multiply', shares, shares, yield* smoothed(water, SHORE, wraps));
  }
  calculate('clamp', shares, shares, 0, 1);
  return shares;
}

/** Fills what depressions are left, so that the ground falls by `drop` from cell to cell. It raises none above `top`. */
function drain(
  heights: Float32Array,
  { order, receivers, wraps }: Drainage,
  shares: Float32Array,
  drop: number,
  top: number,
): void {
  for (let rank = 0; rank < order.length; rank++) {
    const cell = order[rank];
    const lack = Math.min(top, heights[receivers[cell]] + drop) - heights[cell];
    if (lack > 0 && receivers[cell] !== cell) heights[cell] += shares[cell] * lack;
  }
  if (wraps) repeatEdges(heights);
}

/** Where the mask is 1, the result has no depression but the seas and lakes that are kept. */
export function* erodeFluvially(terrain: Float32Array, settings: FluvialSettings): Coroutine<Eroded> {
  const { seaLevel, seed, mask, rainfall, wraps } = settings;
  const [side, count] = [sideOf(terrain), terrain.length];
  const [low, top] = extent(terrain);
  const base = Math.max(low, seaLevel);
  const relief = Math.max(0, top - base);
  const { kinds, surface } = yield* asPart(
    0,
    0.02,
    findStandingWater(terrain, seaLevel, settings.basins, wraps),
  );
  const lakes = kinds.includes(LAKE) ? new Float32Array(kinds).map((kind) => Number(kind === LAKE)) : 0;
  const inland = yield* asPart(0.02, 0.02, awayFrom(lakes, wraps));
  // How fast each cell erodes, whatever the mask is: 1 at a hardness of 0.5.
  const pace = new Float32Array(count);
  calculate('remap', pace, settings.hardness, 0, 1, 2, 0);
  calculate('clamp', pace, pace, 0, 2);
  const masked = new Float32Array(count);
  calculate('multiply', masked, pace, mask);
  const [slowest, fastest] = extent(masked);
  const land = { surface, pace: slowest === fastest ? slowest : masked, lakes, base, top };

  const heights = relief > 0 ? yield* asPart(0.02, 0.8, cutValleys(land, settings)) : surface;
  const peak = extent(heights)[1];
  if (settings.keepsRange && peak > base) stretch(heights, base, relief / (peak - base));

  const worked = yield* asPart(0.8, 0.8, workedShares(pace, heights, settings));
  calculate('multiply', worked, worked, inland);
  const [shares, supply] = [new Float32Array(count), new Float32Array(count)];
  const yielded = 0.05 * settings.sediment * Math.min(1, settings.strength);
  for (let cell = 0; cell < count; cell++) {
    shares[cell] = worked[cell] * valueAt(mask, cell);
    const eroded = kinds[cell] === SEA ? terrain[cell] : Math.max(base, heights[cell]);
    heights[cell] = terrain[cell] + shares[cell] * (eroded - terrain[cell]);
    // High ground rises fastest, and so loses most.
    supply[cell] = yielded * shares[cell] * pace[cell] * Math.max(0, heights[cell] - base);
  }
  const alluvium = {
    supply,
    grade: 2 * relief * (0.5 + 1.25 * settings.sediment),
    basinGrade: 0.06 * relief,
    rainfall,
    mask: shares,
    seaLevel,
    wraps,
    seed,
  };
  const { thickness: sediment } = yield* asPart(0.8, 0.88, depositAlluvium(heights, alluvium));
  calculate('add', heights, heights, sediment);

  const [kept, loose] = [worked, supply];
  const outlets = kinds;
  for (let cell = 0; cell < count; cell++) {
    loose[cell] = Math.min(1, sediment[cell] / (COVER * relief)) || 0;
    const depth = kinds[cell] === SEA ? Math.min(1, (seaLevel - terrain[cell]) / (SHALLOWS * relief)) : 0;
    kept[cell] = 1 - worked[cell] * (1 - depth * (1 - loose[cell]));
    // Rivers run on over their deltas.
    if (kinds[cell] === SEA && heights[cell] >= seaLevel) outlets[cell] = 0;
    if (outlets[cell]) shares[cell] = 0;
  }
  const drainage = new Drainage(side, { wraps, outlets });
  const areas = new Float32Array(count);
  yield* asPart(0.88, 1, drainage.flood(heights, seaLevel, seed, areas));
  drain(heights, drainage, shares, (0.01 * relief) / (side - 1), settings.keepsRange ? top : Infinity);
  if (rainfall !== 1) {
    fill(areas, rainfall);
    drainage.accumulate(areas);
  }
  return { heights, kept, sediment, loose, drainage, areas };
}
