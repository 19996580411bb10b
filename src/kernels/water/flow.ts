import { calculate } from '../arithmetic.ts';
import { asPart, type Steps } from '../field.ts';
import { neighbourSteps } from '../grid.ts';
import { CELLS_A_STEP, drainageOf, fillHollows } from './drainage.ts';

/** Flow is shown from this share of the world's rain up to all of it: five powers of ten. */
const LEAST_SHARE = 1e-5;
const LOG_LEAST = -11.512925;

/** Cells that drain through each cell, as 0..1 on a logarithmic scale that does not depend on the grid. */
export function flowScale(areas: Float32Array): Float32Array {
  const flow = new Float32Array(areas.length);
  calculate('clamp', flow, areas, LEAST_SHARE * areas.length, areas.length);
  calculate('divide', flow, flow, areas.length);
  calculate('log', flow, flow);
  calculate('remap', flow, flow, LOG_LEAST, 0, 0, 1);
  return flow;
}

/**
 * Cells that drain through each cell. Water parts among all lower neighbours by the square of their slopes (Holmgren
 * 1994), which draws no lines on open hillsides, and crosses a hollow in one stream.
 */
export function* accumulateFlow(terrain: Float32Array, seaLevel: number): Steps<Float32Array> {
  const drainage = yield* asPart(0, 0.6, drainageOf(terrain, seaLevel));
  const { side, receivers } = drainage;
  const heights = terrain.slice();
  fillHollows(heights, drainage);
  const areas = new Float32Array(heights.length).fill(1);
  const [steps, shares] = [neighbourSteps(side), new Float64Array(8)];
  const donors = new Uint8Array(heights.length);
  /** Fills `shares`, and gives their sum. */
  const weigh = (cell: number): number => {
    let total = 0;
    for (let way = 0; way < 8; way++) {
      const drop = Math.max(0, heights[cell] - heights[cell + steps[way]]);
      total += shares[way] = drop * drop * (way < 4 ? 2 : 1);
    }
    if (total === 0) shares[steps.indexOf(receivers[cell] - cell)] = 1;
    return total || 1;
  };
  for (let cell = 0; cell < heights.length; cell++) {
    if (cell % CELLS_A_STEP === 0) yield 0.6;
    if (receivers[cell] === cell) continue;
    weigh(cell);
    for (let way = 0; way < 8; way++) donors[cell + steps[way]] += Number(shares[way] > 0);
  }
  const ready: number[] = [];
  const pass = (cell: number): void => {
    donors[cell] = 255;
    if (receivers[cell] === cell) return;
    const amount = areas[cell] / weigh(cell);
    for (let way = 0; way < 8; way++) {
      if (shares[way] === 0) continue;
      areas[cell + steps[way]] += amount * shares[way];
      if (--donors[cell + steps[way]] === 0) ready.push(cell + steps[way]);
    }
  };
  for (let start = 0; start < heights.length; start++) {
    if (start % CELLS_A_STEP === 0) yield 0.7 + (0.3 * start) / heights.length;
    if (donors[start] === 0) pass(start);
    while (ready.length > 0) pass(ready.pop() as number);
  }
  return areas;
}
