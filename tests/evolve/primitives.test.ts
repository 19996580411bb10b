import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { parseTree } from '../../src/evolve/expression/parse.ts';
import { findPrimitive, PRIMITIVES } from '../../src/evolve/expression/primitives.ts';
import { programmeGraph } from '../../src/evolve/expression/to-graph.ts';
import { definePoint, field } from '../../src/graph/definition.ts';
import { extent } from '../../src/kernels/math/arithmetic.ts';
import { heights, localEngine, watchedRegistry } from '../support/engine.ts';
import { correlation, deviation, largestDifference, mean } from '../support/fields.ts';
import { graphOf } from '../support/graphs.ts';
import { PAPER, raw } from '../support/programmes.ts';

/** Written by tests/octave/reference.m. */
const VECTORS = JSON.parse(readFileSync('tests/octave/function-vectors.json', 'utf8'));
const FUNCTIONS = PRIMITIVES.filter(({ inPaper, ports }) => inPaper && ports.length > 0).map(
  ({ name }) => name,
);

/** A node that gives these rows. */
function table(type, rows) {
  const cell = (position) => Math.round(position * (rows.length - 1));
  const fillBatch = ({ outputs, at }) =>
    outputs.out.set([...at.ys].flatMap((y) => [...at.xs].map((x) => rows[cell(y)][cell(x)])));
  return definePoint({ type, inputs: {}, outputs: { out: field('', '') }, params: {}, fillBatch });
}

function applied(name, ...tables) {
  const { definition, ports } = findPrimitive(name);
  const grid = tables[0].length;
  const subject = {
    type: definition.type,
    params: 'grid' in definition.params ? { grid } : {},
    inputs: Object.fromEntries(ports.map((port, index) => [port, `h${index}`])),
  };
  const engine = localEngine(watchedRegistry(...tables.map((rows, index) => table(`h${index}`, rows))).nodes);
  return heights(graphOf({ h0: { type: 'h0' }, h1: { type: 'h1' }, subject }), grid, {}, engine);
}

test("the paper's set has its 17 functions and 6 terminals", () => {
  expect([FUNCTIONS.length, PRIMITIVES.filter(({ inPaper }) => inPaper).length]).toEqual([17, 23]);
});

test.each(FUNCTIONS)('%s matches GNU Octave', async (name) => {
  const expected = VECTORS[name].flat();
  const data = await applied(name, VECTORS.h1, VECTORS.h2);
  expect(
    Math.max(...expected.map((value, index) => Math.abs(data[index] - value) / Math.max(1, Math.abs(value)))),
  ).toBeLessThan(2e-6);
});

test.each([
  ['myLog(0)', 0],
  ['myLog(-1)', 0],
  ['myDivide(3, 0)', 3],
  ['myMod(3, 0)', 0],
  ['myMod(-1, 3)', 2],
  ['myMod(1, -3)', -2],
  ['mySqrt(-4)', 2],
  ['myPower(0, 0)', 1],
  ['myPower(0, -1)', 0],
  ['myPower(-2, 3)', -8],
  ['myPower(-2, 0.5)', 0],
  ['myPower(10, 400)', 0],
  ['if(0, 1, 2)', 2],
  ['(+ 3 (* 5 2))', 13],
  ['-2^2 + 2^-1 * 4 - 7 % 4', -5],
  ['2^3^2', 512],
  ['(1 < 2) + (1 > 2)', 1],
])('%s is %f', async (expression, value) => {
  expect((await raw(expression, 3))[0]).toBe(value);
});

test('gradients are central differences, one-sided at the edges', async () => {
  const rows = [
    [0, 1, 4],
    [0, 3, 8],
    [2, 9, 8],
  ];
  expect([...(await applied('gradientX', rows))]).toEqual([1, 2, 3, 3, 4, 5, 7, 3, -1]);
  expect([...(await applied('gradientY', rows))]).toEqual([0, 2, 4, 1, 4, 2, 2, 6, 0]);
});

describe('terminals', () => {
  test.each(['rand', 'fftGen(2)', 'gauss(0.75)', 'plane(3)', 'step(1)', 'sphere(0.3)'])(
    '%s spans about 0 to 1',
    async (expression) => {
      const [low, high] = extent(await raw(expression, 65));
      expect([low > -1e-6, low < 0.01, high > 0.99, high < 1 + 1e-6]).toEqual([true, true, true, true]);
    },
  );

  test('a plane faces eight ways and a step four, a little differently in each execution', async () => {
    const [x, y] = [await raw('x', 33), await raw('y', 33)];
    const bearing = (data) => (Math.atan2(correlation(data, y), correlation(data, x)) * 180) / Math.PI;
    for (const [name, ways] of [
      ['plane', 8],
      ['step', 4],
    ]) {
      for (let way = 0; way < ways; way++) {
        const off = ((bearing(await raw(`${name}(${way})`, 33)) - (360 * way) / ways + 540) % 360) - 180;
        expect(Math.abs(off)).toBeLessThan(4);
      }
    }
  });

  test('two occurrences of one terminal differ', async () => {
    expect(deviation(await raw('fftGen(2) - fftGen(2)', 33))).toBeGreaterThan(0.05);
    expect(deviation(await raw('fftGen(2, seed=5) - fftGen(2, seed=5)', 33))).toBe(0);
  });
});

describe("the paper's programmes", () => {
  const scaled = (tree, grid, size, seed) => heights(programmeGraph(tree, grid), size, { seed });

  /** The means of 10 x 10 blocks: the features, without the grain. */
  function features(data) {
    const side = Math.sqrt(data.length);
    const sums = new Float32Array(100);
    data.forEach(
      (value, index) =>
        (sums[
          10 * Math.floor((10 * Math.floor(index / side)) / side) + Math.floor((10 * (index % side)) / side)
        ] += value),
    );
    return sums;
  }

  test.each([2, 3, 4, 5, 6, 7])(
    'programme %i keeps its features from grid 50 to 450, as the paper claims, and another seed has others',
    async (number) => {
      const likeness = { 50: [], 150: [], stranger: [] };
      for (const seed of [0, 1, 2, 3, 4]) {
        const fine = features(await scaled(PAPER[number], 450, 450, seed));
        for (const grid of [50, 150])
          likeness[grid].push(correlation(fine, features(await scaled(PAPER[number], grid, grid, seed))));
        likeness.stranger.push(correlation(fine, features(await scaled(PAPER[number], 150, 150, seed + 10))));
      }
      const [coarse, middle, stranger] = Object.values(likeness).map(mean);
      expect(Math.min(coarse, middle)).toBeGreaterThan(Math.max(0.8, stranger + 0.4));
    },
  );

  test('programme 2 has river beds: long, narrow and deep', async () => {
    const data = await scaled(PAPER[2], 200, 200, 0);
    const bed = [...data.keys()].filter((index) => data[index] < 0.25);
    const banked = bed.filter((index) => [-6, 6, -1200, 1200].some((step) => data[index + step] > 0.45));
    expect(bed.length / data.length).toBeLessThan(0.1);
    expect(banked.length / bed.length).toBeGreaterThan(0.8);
    expect(new Set(bed.map((index) => index % 200)).size).toBeGreaterThan(150);
  });

  test('programme 7 is a volcano: a rim above both its crater and the land around', async () => {
    const data = await raw(PAPER[7], 200);
    const ring = (from, to) =>
      mean(
        data.filter(
          (_, index) =>
            (Math.hypot((index % 200) - 100, Math.floor(index / 200) - 100) - from) *
              (to - Math.hypot((index % 200) - 100, Math.floor(index / 200) - 100)) >=
            0,
        ),
      );
    expect(ring(16, 22) - ring(0, 5)).toBeGreaterThan(0.3);
    expect(ring(16, 22) - ring(60, 90)).toBeGreaterThan(0.3);
  });

  test("programme 5's spikes do not flatten it, and scaling keeps the order of heights", async () => {
    const [data, own] = [await scaled(PAPER[5], 200, 200, 0), await raw(PAPER[5], 200)];
    const [low, high] = extent(own);
    expect(deviation(own.map((value) => (value - low) / (high - low)))).toBeLessThan(0.02);
    expect(deviation(data)).toBeGreaterThan(0.1);
    const ordered = [...own.keys()].toSorted((a, b) => own[a] - own[b]).map((index) => data[index]);
    expect(
      largestDifference(
        ordered,
        ordered.toSorted((a, b) => a - b),
      ),
    ).toBeLessThan(1e-6);
    expect([ordered[0] >= 0, ordered.at(-1) <= 1]).toEqual([true, true]);
  });

  test('a flat programme is scaled to the middle height', async () => {
    expect(extent(await scaled(parseTree('7'), 9, 9, 0))).toEqual([0.5, 0.5]);
  });
});
