import { expect, test } from 'vitest';
import { shadeGraph } from '../../src/pictures/shade.ts';
import { sunAt, sunlight } from '../../src/pictures/shadow.ts';
import { localEngine } from '../support/engine.ts';
import { largestDifference } from '../support/fields.ts';
import { graphOf } from '../support/graphs.ts';

const SIDE = 81;
const MIDDLE = 40;
const offsetOf = (cell) => [(cell % SIDE) - MIDDLE, Math.floor(cell / SIDE) - MIDDLE];
const TOWER = Float32Array.from({ length: SIDE * SIDE }, (_, cell) => Math.hypot(...offsetOf(cell)) < 6);

test.each([0, 25, 65, 90, 115, 155, 205, 245, 295, 335])(
  'a tower casts its shadow straight away from a sun at %i degrees',
  (bearing) => {
    // The tower is 20 samples tall, so at 45 degrees its shadow reaches about as far beyond its foot.
    const light = sunlight(TOWER, SIDE, 20, sunAt(bearing, 45));
    const [east, north] = [Math.sin, Math.cos].map((part) => part((bearing * Math.PI) / 180));
    const lightAt = (away) =>
      light[Math.round(MIDDLE + away * north) * SIDE + Math.round(MIDDLE - away * east)];
    expect([-16, 0, 16, 34].map(lightAt)).toEqual([1, 1, 0, 1]);
  },
);

test('a slope is lit in a picture of a region as it is in one of the whole world', async () => {
  const graph = graphOf({
    paint: { type: 'colour.layer', params: { over: '#a0a0a0' } },
    colour: { type: 'output', inputs: { in: 'paint' } },
    land: { type: 'shaping.formula', params: { formula: '1.8 - 1.5 * x' } },
  });
  const engine = localEngine();
  const middleOf = async (region) => {
    const { pixels } = await shadeGraph(engine, graph, { size: SIDE, region });
    return pixels.subarray(4 * (MIDDLE * SIDE + MIDDLE)).subarray(0, 3);
  };
  expect(
    largestDifference(await middleOf({ x: 0.375, y: 0.375, size: 0.25 }), await middleOf()),
  ).toBeLessThan(3);
});
