// Rivers as lines, so that their beds and masks are crisp and connected at any zoom.
import { clamp } from '../math/scalar.ts';
import { withinWorld } from '../sampling/extended.ts';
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

export interface RiverSamples {
  /** The stream's level on `flowScale` within its width, and 0 beyond its fringe. */
  flow: Float32Array;
  /** World widths to the nearest water's edge: negative in the water, and at most the reach. */
  clearance: Float32Array;
  /** The height of the channels nearby. It has a meaning only where the clearance is under the reach. */
  bed: Float32Array;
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

/** Fills the first `count` of each array in `out`, for positions in world widths. Each is continuous in position. */
export function sampleRivers(
  network: RiverNetwork,
  xs: Float32Array,
  ys: Float32Array,
  count: number,
  out: RiverSamples,
): void {
  const { span, wraps, reach, segments, buckets, starts, nearby } = network;
  const [perFringe, perSpan] = [1 / Math.max(network.fringe, 1e-6), 1 / span];
  const { flow: flows, clearance: clearances, bed: bedHeights } = out;
  for (let index = 0; index < count; index++) {
    const across = withinWorld(xs[index], wraps);
    const down = withinWorld(ys[index], wraps);
    const bucket = bucketAt(across, down, buckets);
    const x = across * span;
    const y = down * span;
    let flow = 0;
    let clearance = reach;
    let beds = 0;
    let weights = 0;
    for (let entry = starts[bucket], end = starts[bucket + 1]; entry < end; entry++) {
      const at = nearby[entry];
      const east = segments[at + X + 1];
      const south = segments[at + Y + 1];
      const fromX = x - segments[at + X];
      const fromY = y - segments[at + Y];
      const along = (fromX * east + fromY * south) * segments[at + INVERSE_SQUARE];
      const share = along < 0 ? 0 : along > 1 ? 1 : along;
      const square =
        (fromX - share * east) * (fromX - share * east) + (fromY - share * south) * (fromY - share * south);
      const halfWidth = segments[at + HALF_WIDTH] + share * segments[at + HALF_WIDTH + 1];
      if (square >= (reach + halfWidth) * (reach + halfWidth)) continue;
      const gap = Math.sqrt(square) - halfWidth;
      if (gap < clearance) clearance = gap;
      const wet = 1 - gap * perFringe;
      if (wet > 0) {
        // The level falls on upstream of the segment, or its round end would show as a band in the stream.
        const level = segments[at + FLOW] + (along < 1 ? along : 1) * segments[at + FLOW + 1];
        flow = Math.max(flow, wet < 1 ? level * wet * wet * (3 - 2 * wet) : level);
      }
      const nearness = (reach - gap) / (square + CORE);
      const weight = nearness * nearness * segments[at + LENGTH];
      // Each bed runs on past its segment's ends, or the mean would have a step at every joint.
      beds += weight * (segments[at + BED] + clamp(along, -1, 2) * segments[at + BED + 1]);
      weights += weight;
    }
    flows[index] = flow;
    clearances[index] = clearance * perSpan;
    bedHeights[index] = weights > 0 ? beds / weights : 0;
  }
}
