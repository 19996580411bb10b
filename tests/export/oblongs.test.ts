import { PNG } from 'pngjs';
import { describe, expect, test } from 'vitest';
import { registry } from '../../nodes/index.ts';
import { placeMarkers } from '../../src/engine/markers.ts';
import { renderGraph } from '../../src/engine/render.ts';
import { encode } from '../../src/export/encode.ts';
import { exportOutput } from '../../src/export/export.ts';
import { footprintOf } from '../../src/export/footprint.ts';
import { exportTiles, planTiles } from '../../src/export/tiles.ts';
import { importedGraph, importOf } from '../../src/formats/imported.ts';
import { readGraph } from '../../src/graph/read.ts';
import { shadeGraph } from '../../src/pictures/shade.ts';
import { localEngine } from '../support/engine.ts';
import { largestDifference } from '../support/fields.ts';
import { graphOf } from '../support/graphs.ts';
import { floatsIn } from '../support/tools.ts';

const engine = localEngine();
const world = { size: 1000, height: 100, seaLevel: 0 };
const LAND = { type: 'shaping.formula', params: { formula: '0.2 * x + 0.7 * y * y' } };
const GRAPH = graphOf({ land: LAND }, 'land', { world });
const write = (graph, options) => exportOutput(engine, graph, { format: 'r32', ...options }, encode);

/** The formula's values, from a corner, with samples so far apart. */
function expected([width, height], [x, y], spacing) {
  return Array.from(
    { length: width * height },
    (_, at) => 0.2 * (x + (at % width) * spacing) + 0.7 * (y + Math.floor(at / width) * spacing) ** 2,
  );
}

test.each([
  [[9, 5], undefined, [9, 5], [0, 0.25], 1 / 8],
  [[4, 9], undefined, [4, 9], [5 / 16, 0], 1 / 8],
  [9, { x: 0.5, y: 0.1, size: [0.2, 0.4] }, [5, 9], [0.5, 0.1], 0.05],
  [[9, 5], { x: 0.5, y: 0.1, size: 0.4 }, [9, 5], [0.5, 0.1], 0.05],
  [[9, 5], { x: -1, y: 0.1, size: [0.8, 0.2] }, [9, 5], [-1, 0.1], 0.05],
])('size %j of the region %j has square cells', async (size, region, samples, corner, spacing) => {
  const { width, height, data } = await renderGraph(engine, GRAPH, { size, region });
  expect([width, height]).toEqual(samples);
  expect(largestDifference(data, expected(samples, corner, spacing))).toBeLessThan(1e-6);
});

test.each([
  [{ size: [9, 1] }, /"size".*2/],
  [{ size: [9, 9000] }, /9000 is over the limit/],
  [{ size: [9, 9, 9] }, /"size"/],
  [{ size: 9, region: { x: 0, y: 0, size: [1, 0] } }, /"region.size"/],
])('%j is refused', async (options, message) => {
  await expect(write(GRAPH, options)).rejects.toThrow(message);
});

test('an export says what it adds to a region, and what it leaves out', async () => {
  const region = { x: 0.25, y: 0, size: [0.5, 0.25] };
  const square = await write(GRAPH, { size: 33, region, preset: 'unity', format: 'raw' });
  expect(square).toMatchObject({
    region: { x: 0.25, y: 0, size: [0.5, 0.5] },
    warnings: ['Unity needs a square, so land is added: 250 m to the south.'],
  });
  expect((await write(GRAPH, { size: [9, 9], region })).warnings.join()).toMatch(
    /left out: 250 m to the east/,
  );
  expect((await write(GRAPH, { size: [9, 5], region })).warnings).toEqual([]);
});

test('markers and a shaded map keep to an oblong', async () => {
  const trees = { type: 'colour.scatter', params: { spacing: 0.1, grid: 33 } };
  const graph = graphOf({ trees, wood: { type: 'output', inputs: { in: 'trees' } }, land: LAND }, 'land', {
    world,
  });
  const [all, some] = await Promise.all(
    [17, [17, 9]].map((size) => placeMarkers(engine, graph, { size, output: 'wood' })),
  );
  expect(some.length).toBeGreaterThan(10);
  expect(some).toEqual(
    all
      .filter(({ y }) => Math.abs(y - 0.5) <= 0.25)
      .map((marker) => ({ ...marker, height: expect.closeTo(marker.height, 6) })),
  );

  const [square, oblong] = await Promise.all(
    [17, [17, 9]].map((size) => shadeGraph(engine, GRAPH, { size })),
  );
  expect(oblong).toEqual({ width: 17, height: 9, pixels: square.pixels.slice(4 * 17 * 4, 4 * 17 * 13) });
  await expect(shadeGraph(engine, GRAPH, { size: [17, 9], perspective: true })).rejects.toThrow(/one number/);
});

test('oblong tiles of a region share their edges and their range', async () => {
  const files = {};
  const options = {
    name: 'a.png',
    format: 'png',
    size: 5,
    tiles: 2,
    range: 'auto',
    region: { x: 0.2, y: 0.5, size: [0.8, 0.4] },
  };
  const destination = { encode, write: (name, bytes) => (files[name] = Buffer.from(bytes)) };
  await exportTiles(engine, planTiles(GRAPH, options, registry), options, destination);
  const { range, ...manifest } = JSON.parse(files['a.tiles.json']);
  expect(manifest).toMatchObject({ width: 5, height: 3, sharedEdges: true, region: options.region });
  expect(range).toEqual([expect.closeTo(0.215), expect.closeTo(0.767)]);
  for (const { x, y, file } of manifest.files) {
    const levels = PNG.sync.read(files[file], { skipRescale: true }).data.filter((_, at) => at % 4 === 0);
    const heights = Array.from(levels, (level) => range[0] + ((range[1] - range[0]) * level) / 65535);
    expect(largestDifference(heights, expected([5, 3], [0.2 + 0.4 * x, 0.5 + 0.2 * y], 0.1))).toBeLessThan(
      1e-5,
    );
  }
});

describe('an oblong import', () => {
  const data = Float32Array.from({ length: 16 * 5 }, (_, at) => 100 + ((at * 37) % 61));
  const imported = importedGraph(
    importOf({ width: 16, height: 5, data: data.slice(), cellSize: [30, 30], warnings: [] }, 'a'),
  );
  const through = (nodes) =>
    footprintOf(
      readGraph(
        {
          ...imported,
          nodes: { ...imported.nodes, ...nodes, height: { type: 'output', inputs: { in: 'last' } } },
        },
        registry,
      ),
      undefined,
      registry,
    );

  test('comes back sample for sample from its footprint, and a square says how much is mirrored', async () => {
    const { region } = footprintOf(readGraph(imported, registry), undefined, registry);
    const { bytes, warnings } = await write(imported, { size: 16, region });
    expect(warnings).toEqual([]);
    expect(
      largestDifference(
        floatsIn(bytes).map((height) => height * imported.world.height),
        data,
      ),
    ).toBeLessThan(0.001);
    expect((await write(imported, { size: 16 })).warnings).toEqual([
      'The imported map is 450 x 120 m, so 73% of the export is added land, mirrored from the map.',
    ]);
  });

  test('is the whole terrain when it is only worked on, and not when it is mixed with other land', () => {
    const warped = { type: 'transform.warp', inputs: { in: 'map', x: 'land', y: 'land' } };
    expect(through({ land: LAND, last: warped }).alone).toBe(true);
    expect(through({ land: LAND, last: { type: 'math.add', inputs: { a: 'map', b: 'land' } } }).alone).toBe(
      false,
    );
  });

  test('keeps its footprint through erosion, but not where it is stretched or only steers', () => {
    const { map } = imported.nodes;
    expect(through({ last: { type: 'erosion.thermal', inputs: { in: 'map' } } }).samples).toEqual([16, 5]);
    expect(through({ last: { ...map, params: { ...map.params, fit: 'stretch' } } })).toBeUndefined();
    expect(
      through({ land: LAND, last: { type: 'transform.warp', inputs: { in: 'land', x: 'map', y: 'map' } } }),
    ).toBeUndefined();
  });
});
