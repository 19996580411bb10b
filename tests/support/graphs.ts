import { readFileSync } from 'node:fs';

/** A graph file's content whose output is the node `last`. */
export function graphOf(nodes, last = Object.keys(nodes).at(-1), rest = {}) {
  return {
    format: 'terraloom-graph',
    version: 1,
    nodes: { ...nodes, height: { type: 'output', inputs: { in: last } } },
    ...rest,
  };
}

export function example(name) {
  return readFileSync(new URL(`../../graphs/${name}.json`, import.meta.url), 'utf8');
}

/** The example of the public contract. */
export const CONTRACT = {
  format: 'terraloom-graph',
  version: 1,
  seed: 7,
  world: { size: 4000, height: 800, seaLevel: 0.2 },
  nodes: {
    hills: { type: 'noise.perlin', params: { frequency: 4, octaves: 8, seed: 1 }, position: [0, 0] },
    rough: { type: 'fractal.diamond-square' },
    sum: { type: 'math.add', inputs: { a: 'hills', b: 'rough' } },
    soft: { type: 'filter.smooth', params: { radius: 0.01 }, inputs: { in: 'sum' } },
    height: { type: 'output', inputs: { in: 'soft' } },
  },
};

/** `count` nodes in a row: a noise, and `count - 1` of `link` on top of it. */
export function chain(
  count,
  link = (previous) => ({ type: 'math.add', params: { b: 1 }, inputs: { a: previous } }),
) {
  const nodes = { n0: { type: 'noise.perlin', params: { octaves: 2 } } };
  for (let index = 1; index < count; index++) nodes[`n${index}`] = link(`n${index - 1}`, index);
  return nodes;
}
