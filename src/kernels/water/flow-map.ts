// A flow map for any resolution: streams as crisp lines, over a smooth wash for the water that runs as a sheet.
import { extremeInDisc } from '../filters/rank.ts';
import { calculate } from '../math/arithmetic.ts';
import { greatest, saturate } from '../math/operators.ts';
import { asPart, type Coroutine } from '../runtime/coroutine.ts';
import type { Raster } from '../sampling/area.ts';
import { extended, extendedAt, smoothed } from '../sampling/extended.ts';
import type { Point } from '../sampling/field.ts';
import {
  findStretches,
  jitterCourses,
  smoothCourses,
  taperOf,
  thinCourses,
  widthOf,
  withoutStubs,
} from './courses.ts';
import { drainageOf, type Drainage } from './drainage.ts';
import { flowScale, spreadFlow } from './flow.ts';
import { riverAt, type RiverNetwork } from './network.ts';
import { segmentsOf } from './segments.ts';

export interface FlowMap {
  wash: Raster;
  streams: RiverNetwork;
}

export interface FlowSettings {
  /** Of a stream whose flow is 0.3, in world widths. */
  width: number;
  seaLevel: number;
  wraps: boolean;
}

/** A stream starts from this many cells, or on a fine grid from this share of the world. */
const LEAST_CELLS = 16;
const LEAST_SHARE = 1.5e-5;
/** A stream has the stated width from this share of the world, which is a flow of 0.3. */
const FULL_SHARE = 3.16e-4;
/** In stated widths: how much wider again a river is that drains a tenth of the world. */
const GROWTH = 1;
/** In world widths: a sample and a half of 8193. */
const FRINGE = 1.5 / 8192;

/** The flow without its streams: an opening takes out whatever is narrower than three cells, and a blur the grid's squares. */
function* washOf(flow: Float32Array, wraps: boolean): Coroutine<Raster> {
  const source = extended(flow, 12, wraps);
  const cell = source.area.spacing;
  yield* extremeInDisc(source, source, 1.5 * cell, 'minimum');
  yield* extremeInDisc(source, source, 1.5 * cell, 'maximum');
  return yield* smoothed(source, 4);
}

/** A stream carries the most that has gathered anywhere along it, so none stands out of an even sheet, and none fades. */
function gather(areas: Float32Array, spread: Float32Array, { order, receivers }: Drainage): void {
  calculate('minimum', areas, areas, spread);
  for (let rank = order.length - 1; rank >= 0; rank--) {
    const cell = order[rank];
    if (areas[cell] > areas[receivers[cell]]) areas[receivers[cell]] = areas[cell];
  }
}

export function* mapFlow(
  terrain: Float32Array,
  { width, seaLevel, wraps }: FlowSettings,
): Coroutine<FlowMap> {
  const areas = new Float32Array(terrain.length);
  const drainage = yield* asPart(0, 0.3, drainageOf(terrain, seaLevel, areas, { wraps }));
  const spread = yield* asPart(0.3, 0.6, spreadFlow(terrain, drainage));
  const wash = yield* asPart(0.6, 0.7, washOf(flowScale(spread), wraps));
  gather(areas, spread, drainage);
  const [span, flows] = [drainage.side - 1, flowScale(areas)];
  const all = findStretches(drainage, areas, terrain, Math.max(LEAST_CELLS, LEAST_SHARE * terrain.length));
  for (const stretch of all) {
    const share = areas[stretch.cell] / terrain.length;
    const size = Math.min(1, share / FULL_SHARE) + GROWTH * widthOf(share);
    stretch.halfWidth = (span * width * size * taperOf(stretch)) / 2;
    stretch.flow = flows[stretch.cell];
  }
  yield 0.8;
  const stretches = thinCourses(withoutStubs(all));
  jitterCourses(stretches, 0.7);
  smoothCourses(stretches, wraps ? span : 0);
  yield 0.9;
  const fringe = FRINGE * span;
  return { wash, streams: { ...segmentsOf(stretches, { span, wraps, reach: fringe, banks: 0 }), fringe } };
}

export function flowAt({ wash, streams }: FlowMap, at: Point): number {
  'use float64';
  return saturate(greatest(extendedAt(wash, at, streams.wraps), riverAt(streams, at).flow));
}
