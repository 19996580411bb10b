// Breeds landscapes, and looks at them without the species' own help.
import { registry } from '../../nodes/index.ts';
import { offspring, VARIATION } from '../../src/evolve/breeding/species.ts';
import { landscapeOf } from '../../src/evolve/landscape/from-graph.ts';
import { LANDSCAPE_RATES, landscapeSpecies } from '../../src/evolve/landscape/species.ts';
import { readGraphText } from '../../src/graph/read.ts';
import { Random } from '../../src/kernels/random/random.ts';
import { heights, localEngine } from './engine.ts';
import { example } from './graphs.ts';

export const engine = localEngine();

export function speciesWith(options, on = engine) {
  return landscapeSpecies(on, { variation: VARIATION.default, locks: [], ...options });
}

export function brood(parents, count, seed, options, on) {
  const [species, random] = [speciesWith(options, on), new Random(seed)];
  return Promise.all(
    Array.from({ length: count }, (_, place) => offspring(species, parents, LANDSCAPE_RATES, random, place)),
  );
}

export function galleryGenome(name) {
  return landscapeOf(readGraphText(example(name), registry)).genome;
}

/** An output, with simulations no finer than the samples. */
export function draftOf(given, size = 65, output = 'height') {
  const graph = typeof given === 'string' ? speciesWith().graphOf(given) : structuredClone(given);
  for (const node of Object.values(graph.nodes))
    if (registry.find(node)?.drafts) node.params.grid = Math.min(node.params.grid, size);
  return heights(graph, size, { output, threads: 1 }, engine);
}

export function readFrom({ nodes }, ...ids) {
  const found = new Set(ids);
  for (const id of found)
    for (const wire of Object.values(nodes[id].inputs ?? {})) found.add(wire.split('.')[0]);
  return [...found];
}

/** The types of the nodes that make the heights, and how they are wired. Rescaling does not count. */
export function structureOf(genome) {
  const { nodes } = JSON.parse(genome);
  const tree = (wire) => {
    const { type, inputs = {} } = nodes[wire.split('.')[0]];
    const branches = Object.values(inputs).map(tree).join();
    return type === 'math.remap' ? branches : `${type}(${branches})`;
  };
  return tree('height');
}

export function medianOf(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}
