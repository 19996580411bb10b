// The engine takes a node's `fillBatch`, and exported code its description, so the two must agree.
import { describe, expect, test } from 'vitest';
import { registry } from '../../nodes/index.ts';
import { packRaster } from '../../src/formats/packing.ts';
import { wirePorts } from '../../src/graph/definition.ts';
import { heights, localEngine, registryWith } from '../support/engine.ts';
import { graphOf } from '../support/graphs.ts';

const TUNED = registry.all.filter(({ fillBatch }) => fillBatch);
const described = localEngine(registryWith(...TUNED.map((node) => ({ ...node, fillBatch: undefined }))));

const GRID = 33;
const SOURCES = {
  island: { type: 'landform.island' },
  push: { type: 'noise.perlin', params: { frequency: 3, octaves: 3 } },
  cave: { type: 'dungeon.cave', params: { grid: 24 } },
};

const VIEWS = {
  'on its own grid': { size: GRID },
  'on another grid': { size: 42 },
  'close up': { size: 21, region: { x: 0.4, y: 0.45, size: 0.07 } },
  'beyond the world': { size: 27, region: { x: -0.31, y: -0.13, size: 1.57 } },
  'through a warp': { size: 27, warp: true },
};

/** With a hole, a level patch and a cliff. */
function raster(width, height) {
  const heightOf = (cell) => (cell === 9 ? NaN : cell % width < 2 ? 0.25 : ((cell * cell) % 17) / 16);
  return packRaster({
    width,
    height,
    data: Float32Array.from({ length: width * height }, (_, cell) => heightOf(cell)),
  });
}

const strokes = [
  'raise 0.1 0.3 0.5: 0.2 0.2, 0.5 0.6, 0.8 0.3, 0.3 0.4',
  'level 0.05 0.7 0.9: 0.45 0.5',
  'erase 0.2 0.5 1: 0.1 0.9, 0.6 0.4',
  'lower 0.3 0.1 0: 0.7 0.7, 1.1 0.9',
].join('; ');

/** Where the defaults would leave a path untried. */
const SETTINGS = {
  'shape.paint': [{ strokes }],
  'dungeon.to-field': [{}, { rounding: 0 }],
  'import.heightmap': [
    { raster: raster(9, 6), low: -1, high: 2 },
    { raster: raster(5, 8), fit: 'fill', cell: 1.3 },
    { raster: raster(GRID, GRID), fit: 'stretch' },
    { raster: raster(1, 4) },
  ],
  'agents.beach': [{ altitude: 0.2, width: 0.05 }, { altitude: 0.2, width: 0.05, mask: 0.8 }, { count: 0 }],
};

function graphFor(node, settings, port, warp) {
  const { type, version, params } = node;
  const input = wirePorts(node).in;
  const subject = {
    type,
    version,
    params: { ...(params.grid && { grid: GRID }), ...settings },
    inputs: input && { in: input.type === 'tiles' ? 'cave' : 'island' },
  };
  // Only a field can be warped.
  if (!warp || node.outputs[port].type !== 'field')
    return graphOf({ ...SOURCES, subject }, `subject.${port}`, { version: 2 });
  const warped = {
    type: 'transform.warp',
    params: { strength: 0.2 },
    inputs: { in: `subject.${port}`, x: 'push' },
  };
  return graphOf({ ...SOURCES, subject, warped }, 'warped', { version: 2 });
}

/**
 * A batch that lies wholly on a grid's samples copies them, and so keeps the -0 in these released masks. Any other batch
 * gives 0 at the same positions, as the description does.
 */
function copiesNegativeZero({ type, version }, port, size) {
  return type.startsWith('erosion.') && version === 1 && port === 'wear' && size === GRID;
}

describe.each(TUNED)('$type, version $version', (node) => {
  test.each(Object.keys(VIEWS))("has its description's bits %s", async (view) => {
    const { size, region, warp } = VIEWS[view];
    for (const settings of SETTINGS[node.type] ?? [{}]) {
      for (const port of Object.keys(node.outputs)) {
        const graph = graphFor(node, settings, port, warp);
        const batch = await heights(graph, size, { region });
        const tuned = copiesNegativeZero(node, port, size) ? batch.map((value) => value + 0) : batch;
        const plain = await heights(graph, size, { region }, described);
        const first = tuned.findIndex((value, index) => !Object.is(value, plain[index]));
        expect(plain[first], `${port}, sample ${first}`).toBe(tuned[first]);
      }
    }
  });
});
