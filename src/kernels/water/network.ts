// Rivers as lines, so that their beds and masks are crisp and connected at any zoom.
import { float32 } from '../../language/intrinsics.ts';
import { clamp } from '../math/scalar.ts';
import { withinWorld } from '../sampling/extended.ts';
import type { Point } from '../sampling/field.ts';
import { findStretches, smoothCourses, taperOf, widthOf, type Routes } from './courses.ts';
import { flowScale } from './flow.ts';
import {
  BED,
  bucketAt,
  FLOW,
  HALF_WIDTH,
  INVERSE_SQUARE,
  LENGTH,
  segmentsOf,
  X,
  Y,
  type Segments,
} from './segments.ts';

/** Lengths are in world widths. */
export interface NetworkSettings {
  /** A stream starts where this many cells drain through one. */
  leastArea: number;
  /** Of a river that drains a tenth of the world. */
  width: number;
  leastWidth: number;
  /** How far beyond the water's edge the flow fades out. A tenth of a cell if left out. */
  fringe?: number;
  /** How far from the water's edge a stream is felt. A cell if left out. */
  reach?: number;
}

/** Plain data, for a world node's state. Its lengths are in cells. */
export interface RiverNetwork extends Segments {
  fringe: number;
}

export interface RiverSample {
  /** The stream's level on `flowScale` within its width, and 0 beyond its fringe. */
  flow: number;
  /** World widths to the nearest water's edge: negative in the water, and at most the reach. */
  clearance: number;
  /** The height of the channels nearby. It has a meaning only where the clearance is under the reach. */
  bed: number;
}

/** In cells squared. Within about its root of a stream's middle, the bed is that stream's own. */
const CORE = 0.03;

/** `areas` has the cells that drain through each cell, and `heights` the beds, which are lowered where they would rise. */
export function traceRivers(
  routes: Routes,
  areas: Float32Array,
  heights: Float32Array,
  { leastArea, width, leastWidth, ...settings }: NetworkSettings,
): RiverNetwork {
  const [span, wraps] = [routes.side - 1, routes.wraps];
  const fringe = settings.fringe === undefined ? 0.1 : settings.fringe * span;
  const reach = Math.max(fringe, settings.reach === undefined ? 1 : settings.reach * span);
  const stretches = findStretches(routes, areas, heights, leastArea);
  const flows = flowScale(areas);
  for (const stretch of stretches) {
    const full = Math.max(leastWidth, width * widthOf(areas[stretch.cell] / areas.length));
    stretch.halfWidth = (span * full * taperOf(stretch)) / 2;
    stretch.flow = flows[stretch.cell];
  }
  smoothCourses(stretches, wraps ? span : 0);
  return { ...segmentsOf(stretches, { span, wraps, reach, banks: 0 }), fringe };
}

/** Each part is continuous in position. */
export function riverAt(network: RiverNetwork, point: Point): RiverSample {
  'use float64';
  const { span, wraps, reach, segments, buckets, starts, nearby } = network;
  const perFringe = 1 / Math.max(network.fringe, 1e-6);
  const [across, down] = [withinWorld(point.x, wraps), withinWorld(point.y, wraps)];
  const bucket = bucketAt(across, down, buckets);
  const [x, y] = [across * span, down * span];
  let [flow, clearance, beds, weights] = [0, reach, 0, 0];
  for (let entry = starts[bucket], end = starts[bucket + 1]; entry < end; entry++) {
    const at = nearby[entry];
    const [east, south] = [segments[at + (X + 1)], segments[at + (Y + 1)]];
    const [fromX, fromY] = [x - segments[at + X], y - segments[at + Y]];
    const along = (fromX * east + fromY * south) * segments[at + INVERSE_SQUARE];
    const share = clamp(along, 0, 1);
    const [dx, dy] = [fromX - share * east, fromY - share * south];
    const square = dx * dx + dy * dy;
    const halfWidth = segments[at + HALF_WIDTH] + share * segments[at + (HALF_WIDTH + 1)];
    if (square < (reach + halfWidth) * (reach + halfWidth)) {
      const gap = Math.sqrt(square) - halfWidth;
      clearance = gap < clearance ? gap : clearance;
      const wet = 1 - gap * perFringe;
      if (wet > 0) {
        // The level falls on upstream of the segment, or its round end would show as a band in the stream.
        const level = segments[at + FLOW] + Math.min(along, 1) * segments[at + (FLOW + 1)];
        flow = Math.max(flow, wet < 1 ? level * wet * wet * (3 - 2 * wet) : level);
      }
      const nearness = (reach - gap) / (square + CORE);
      const weight = nearness * nearness * segments[at + LENGTH];
      // Each bed runs on past its segment's ends, or the mean would have a step at every joint.
      beds += weight * (segments[at + BED] + clamp(along, -1, 2) * segments[at + (BED + 1)]);
      weights += weight;
    }
  }
  return {
    flow: float32(flow),
    clearance: float32(clearance * (1 / span)),
    bed: float32(weights > 0 ? beds / weights : 0),
  };
}
