// Rivers as lines, so that their beds and masks are crisp and connected at any zoom.
import { clamp, hypot } from '../math/scalar.ts';
import { drawCourses, findStretches, smoothCourses, type Routes, type Station } from './courses.ts';
import { flowScale } from './flow.ts';

/** Lengths are in world widths. */
export interface NetworkSettings {
  /** A stream starts where this many cells drain through one. */
  leastArea: number;
  /** Of a river that drains a tenth of the world. It goes with the root of the discharge (Leopold and Maddock 1953). */
  width: number;
  leastWidth: number;
  /** How far beyond the water's edge the flow fades out. A tenth of a cell if left out. */
  fringe?: number;
  /** How far from the water's edge a stream is felt. A cell if left out. */
  reach?: number;
}

/** Plain data, for a world node's state. Its lengths are in cells. */
export interface RiverNetwork {
  /** Cells across the world. */
  span: number;
  wraps: boolean;
  reach: number;
  fringe: number;
  /** `STRIDE` numbers each. */
  segments: Float32Array;
  /** From `starts[cell]` up to `starts[cell + 1]`, `nearby` has the offsets of the segments within reach of that cell. */
  starts: Int32Array;
  nearby: Int32Array;
}

export interface RiverSamples {
  /** The stream's level on `flowScale` within its width, and 0 beyond its fringe. */
  flow: Float32Array;
  /** World widths to the nearest water's edge: negative in the water, and at most the reach. */
  clearance: Float32Array;
  /** The height of the channels nearby. It has a meaning only where the clearance is under the reach. */
  bed: Float32Array;
}

/** A segment's numbers. Each value at its upper end is followed by its change down to the lower end. */
export const [X, Y, HALF_WIDTH, BED, FLOW, INVERSE_SQUARE, LENGTH, STRIDE] = [0, 2, 4, 6, 8, 10, 11, 12];

/** Cells from its source at which a stream has its full width. */
const TAPER = 3;
/** In cells squared. Within about its root of a stream's middle, the bed is that stream's own. */
const CORE = 0.03;

/** Calls `visit` with each cell that has a point within reach of the segment. */
function cellsNear(
  { span, reach, segments }: Pick<RiverNetwork, 'span' | 'reach' | 'segments'>,
  at: number,
  visit: (cell: number) => void,
): void {
  const [x, y, east, south] = [
    segments[at + X],
    segments[at + Y],
    segments[at + X + 1],
    segments[at + Y + 1],
  ];
  const radius = reach + segments[at + HALF_WIDTH] + Math.max(0, segments[at + HALF_WIDTH + 1]);
  const [middleX, middleY, around] = [x + east / 2, y + south / 2, radius + segments[at + LENGTH] / 2];
  const [tall, wide] = [radius + Math.abs(south) / 2, radius + Math.abs(east) / 2];
  for (let row = Math.max(0, Math.floor(middleY - tall)); row < Math.min(span, middleY + tall); row++) {
    const gap = Math.max(0, row - middleY, middleY - row - 1);
    const half = Math.min(wide, Math.sqrt(Math.max(0, around * around - gap * gap)));
    const end = Math.min(span, middleX + half);
    for (let column = Math.max(0, Math.floor(middleX - half)); column < end; column++)
      visit(row * span + column);
  }
}

function listByCell(
  lines: Pick<RiverNetwork, 'span' | 'reach' | 'segments'>,
): Pick<RiverNetwork, 'starts' | 'nearby'> {
  const starts = new Int32Array(lines.span * lines.span + 1);
  for (let at = 0; at < lines.segments.length; at += STRIDE) cellsNear(lines, at, (cell) => starts[cell]++);
  for (let cell = 1; cell < starts.length; cell++) starts[cell] += starts[cell - 1];
  const nearby = new Int32Array(starts[starts.length - 1]);
  for (let at = 0; at < lines.segments.length; at += STRIDE)
    cellsNear(lines, at, (cell) => (nearby[--starts[cell]] = at));
  return { starts, nearby };
}

/** `areas` has the cells that drain through each cell, and `heights` the beds, which are lowered where they would rise. */
export function traceRivers(
  routes: Routes,
  areas: Float32Array,
  heights: Float32Array,
  { leastArea, width, leastWidth, ...settings }: NetworkSettings,
): RiverNetwork {
  const [span, wraps] = [routes.side - 1, routes.wraps];
  const period = wraps ? span : 0;
  const fringe = settings.fringe === undefined ? 0.1 : settings.fringe * span;
  const reach = Math.max(fringe, settings.reach === undefined ? 1 : settings.reach * span);
  const stretches = findStretches(routes, areas, heights, leastArea);
  const flows = flowScale(areas);
  for (const stretch of stretches) {
    const full = Math.max(leastWidth, width * Math.sqrt((10 * areas[stretch.cell]) / areas.length));
    stretch.halfWidth = (span * full * Math.min(1, stretch.run / TAPER)) / 2;
    stretch.flow = flows[stretch.cell];
  }
  smoothCourses(stretches, period);

  const numbers: number[] = [];
  const add = (from: Station, to: Station, shiftX: number, shiftY: number): void => {
    const length = Math.max(hypot(to.x - from.x, to.y - from.y), 1e-4);
    numbers.push(from.x + shiftX, to.x - from.x, from.y + shiftY, to.y - from.y);
    numbers.push(from.halfWidth, to.halfWidth - from.halfWidth, from.bed, to.bed - from.bed);
    numbers.push(from.flow, to.flow - from.flow, 1 / (length * length), length);
  };
  drawCourses(stretches, period, (from, to) => {
    // What reaches over an edge of a map that wraps is there again beyond the opposite edge.
    const radius = reach + Math.max(from.halfWidth, to.halfWidth) + hypot(to.x - from.x, to.y - from.y);
    const shifts = (place: number): number[] =>
      wraps ? [-span, 0, span].filter((by) => place + by > -radius && place + by < span + radius) : [0];
    for (const shiftY of shifts(from.y)) for (const shiftX of shifts(from.x)) add(from, to, shiftX, shiftY);
  });
  const lines = { span, reach, segments: Float32Array.from(numbers) };
  return { ...lines, wraps, fringe, ...listByCell(lines) };
}

/** A position in cells. Beyond the world, a map that does not wrap repeats its edge. */
export function placeIn({ span, wraps }: RiverNetwork, position: number): number {
  return span * (wraps ? position - Math.floor(position) : clamp(position, 0, 1));
}

/** Fills the first `count` of each array in `out`, for positions in world widths. Each is continuous in position. */
export function sampleRivers(
  network: RiverNetwork,
  xs: Float32Array,
  ys: Float32Array,
  count: number,
  out: RiverSamples,
): void {
  const { span, reach, segments, starts, nearby } = network;
  const [perFringe, perSpan] = [1 / Math.max(network.fringe, 1e-6), 1 / span];
  for (let index = 0; index < count; index++) {
    const x = placeIn(network, xs[index]);
    const y = placeIn(network, ys[index]);
    const cell = Math.min(y | 0, span - 1) * span + Math.min(x | 0, span - 1);
    let flow = 0;
    let clearance = reach;
    let beds = 0;
    let weights = 0;
    for (let entry = starts[cell], end = starts[cell + 1]; entry < end; entry++) {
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
      const level = segments[at + FLOW] + share * segments[at + FLOW + 1];
      const wet = 1 - gap * perFringe;
      if (wet > 0) flow = Math.max(flow, wet < 1 ? level * wet * wet * (3 - 2 * wet) : level);
      const nearness = (reach - gap) / (square + CORE);
      const weight = nearness * nearness * segments[at + LENGTH];
      // Each bed runs on past its segment's ends, or the mean would have a step at every joint.
      beds += weight * (segments[at + BED] + clamp(along, -1, 2) * segments[at + BED + 1]);
      weights += weight;
    }
    out.flow[index] = flow;
    out.clearance[index] = clearance * perSpan;
    out.bed[index] = weights > 0 ? beds / weights : 0;
  }
}
