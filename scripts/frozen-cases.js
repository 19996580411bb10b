// What a row of tests/frozen/nodes.jsonl means. The rows' hashes depend on this file, so only add to it.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';

export const TABLE = new URL('../tests/frozen/nodes.jsonl', import.meta.url);

const noise = (seed) => ({ type: 'noise.perlin', params: { frequency: 3, octaves: 5, seed } });
const gradient = (source) => ({ type: 'colour.gradient', inputs: { in: source } });
const signed = (source) => ({ type: 'math.remap', params: { toLow: -4, toHigh: 4 }, inputs: { in: source } });
const twelve = (name, node) =>
  Object.fromEntries(Array.from({ length: 12 }, (_, index) => [name + index, node(index)]));

/** What a row's `inputs` may be wired to. */
const SOURCES = {
  ...twelve('field', (index) => noise(index + 1)),
  ...twelve('colour', (index) => gradient(`field${index}`)),
  ...twelve('signed', (index) => signed(`field${(index + 1) % 12}`)),
  // Agents and rivers need a coast and a mountain.
  field0: { type: 'landform.island' },
  tiles0: { type: 'dungeon.cave', params: { grid: 40, rock: 0.54 } },
};

/** How a row's `view` looks at the node: whole; close up; through a warp, at scattered places; or past the world's corner. */
const VIEWS = {
  whole: { size: 49 },
  close: { size: 49, region: { x: 0.4, y: 0.45, size: 0.07 } },
  warped: { size: 33, warp: true },
  beyond: { size: 33, region: { x: 0.41, y: -0.13, size: 0.77 } },
};

const FILES = { tiles: ['tmj', 'vox'], volume: ['vox'] };

export function readTable() {
  return readFileSync(TABLE, 'utf8')
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));
}

export function digest(bytes) {
  return createHash('sha256').update(bytes).digest('hex').slice(0, 16);
}

function graphOf({ type, version, params, inputs = {}, world, view = 'whole' }, port) {
  const nodes = { subject: { type, ...(version > 1 && { version }), params, inputs } };
  const pending = Object.values(inputs);
  for (const id of pending) {
    nodes[id] = SOURCES[id];
    pending.push(...Object.values(SOURCES[id].inputs ?? {}));
  }
  let result = `subject.${port.name}`;
  if (VIEWS[view].warp && port.type === 'field') {
    nodes.push = noise(99);
    nodes.warp = { type: 'transform.warp', params: { strength: 0.2 }, inputs: { in: result, x: 'push' } };
    result = 'warp';
  }
  nodes.height = { type: 'output', inputs: { in: result } };
  return { format: 'terraloom-graph', version: version > 1 ? 2 : 1, seed: 5, world, nodes };
}

/** A row's hashes, by a build's library: of each output's samples, of a tile map's or volume's files, and of markers. */
export async function hashesOf(row, outputs, { render, renderMarkers, exportGraph }) {
  const { size, region } = VIEWS[row.view ?? 'whole'];
  const options = { size, region, threads: 1 };
  const hashes = {};
  for (const port of outputs) {
    const graph = graphOf(row, port);
    hashes[port.name] = digest((await render(graph, options)).data);
    for (const format of FILES[port.type] ?? [])
      hashes[`${port.name}.${format}`] = digest((await exportGraph(graph, { size, format })).bytes);
  }
  const markers = await renderMarkers(graphOf({ ...row, view: 'whole' }, outputs[0]), { size }).catch(
    (error) => (/places markers/.test(error.message) ? undefined : Promise.reject(error)),
  );
  if (markers)
    hashes['.markers'] = digest(
      JSON.stringify(markers.map(({ kind, player, x, y }) => [kind, player, x, y])),
    );
  return hashes;
}
