import { expect, test } from 'vitest';
import { extent } from '../../src/kernels/math/arithmetic.ts';
import { heights } from '../support/engine.ts';
import { largestDifference, pick } from '../support/fields.ts';
import { example, graphOf } from '../support/graphs.ts';

const terrain = (params, size = params.grid) =>
  heights(graphOf({ d: { type: 'fractal.diamond-square', params } }), size);

/** What was added to the average of its neighbours, for each point that the iteration with this half-step sets. */
function nudges(data, half) {
  const side = Math.sqrt(data.length);
  const found = [];
  for (let y = 0; y < side; y += half) {
    for (let x = 0; x < side; x += half) {
      const odd = ((x / half) % 2) + ((y / half) % 2);
      if (odd === 0) continue;
      const ways =
        odd === 2
          ? [
              [-1, -1],
              [1, -1],
              [-1, 1],
              [1, 1],
            ]
          : [
              [-1, 0],
              [1, 0],
              [0, -1],
              [0, 1],
            ];
      const around = ways
        .map(([dx, dy]) => [x + dx * half, y + dy * half])
        .filter((point) => point.every((value) => value >= 0 && value < side));
      found.push(
        data[y * side + x] - around.reduce((sum, [i, j]) => sum + data[j * side + i], 0) / around.length,
      );
    }
  }
  return Float32Array.from(found);
}

test('without roughness, the centre is the average of four corners and an edge that of three points', async () => {
  const data = await terrain({
    grid: 3,
    roughness: 0,
    northWest: 0,
    northEast: 3,
    southWest: 6,
    southEast: 15,
  });
  expect([...data]).toEqual([0, 3, 3, 4, 6, 8, 6, 9, 15]);
});

test.each([0.5, 1])(
  'each iteration nudges by up to roughness x 2^-h as much as the last, for h = %f',
  async (decay) => {
    const data = await terrain({ grid: 257, roughness: 0.4, decay });
    for (let iteration = 3; iteration < 8; iteration++) {
      const [low, high] = extent(nudges(data, 128 >> iteration)).map(
        (nudge) => nudge / (0.4 * 2 ** (-decay * iteration)),
      );
      expect(Math.max(-low, high)).toBeLessThan(1.001);
      expect(Math.min(-low, high)).toBeGreaterThan(0.9);
    }
  },
);

test('subdivisions beyond the iterations only average', async () => {
  const data = await terrain({ grid: 65, iterations: 3 });
  expect(extent(nudges(data, 8))[1]).toBeGreaterThan(0.01);
  expect(Math.max(...nudges(data, 4).map(Math.abs))).toBeLessThan(1e-6);
});

test('raising the grid adds detail and moves nothing', async () => {
  const [coarse, fine] = [await terrain({ grid: 65 }), await terrain({ grid: 513 })];
  expect(pick(fine, 65, { stride: 8 })).toEqual(coarse);
  expect(largestDifference(fine, await terrain({ grid: 65 }, 513))).toBeGreaterThan(0.001);
});

test("the lab's three maps have the chapter's corner values, roughness and nine iterations", async () => {
  const { nodes } = JSON.parse(example('diamond-square-lab'));
  for (const [id, corner, roughness] of [
    ['first-map', 12, 256],
    ['second-map', 128, 256],
    ['third-map', 128, 128],
  ]) {
    const data = (await terrain(nodes[id].params)).map((height) => 256 * height);
    expect([data[0], data[512], data.at(-513), data.at(-1)]).toEqual([corner, corner, corner, corner]);
    expect(extent(nudges(data, 1))[1]).toBeCloseTo(roughness / 2 ** 8, 2);
  }
});
