// Graphs of any nodes, with random values and wires.
import { registry } from '../../nodes/index.ts';
import { mainInputs, wirePorts } from '../../src/graph/definition.ts';
import { Random } from '../../src/kernels/random/random.ts';
import { graphOf } from './graphs.ts';

/** Anywhere on its slider. What only costs time is kept small. */
export function valueFor(name, param, random) {
  if (param.kind === 'choice') return random.pick(Object.keys(param.options));
  if (param.kind === 'text') return param.default;
  if (name === 'grid') return 12 + random.below(30);
  if (name === 'effort') return 0.02;
  const value = random.chance(0.2) ? random.pick(param.slider) : random.between(...param.slider);
  return random.chance(0.4) ? param.default : param.integer ? Math.round(value) : value;
}

/** The types in a row, each wired mostly to the ones just before it. */
export function graphWith(definitions, seed) {
  const random = new Random(seed);
  const nodes = {};
  const given = { field: [], colour: [], tiles: [], volume: [] };
  const starters = ['noise.perlin', 'colour.gradient', 'dungeon.from-mask'].map((type) =>
    registry.find({ type }),
  );
  let last;
  for (const [index, definition] of [...starters, ...definitions].entries()) {
    const wired = Object.entries(wirePorts(definition)).filter(
      ([name]) =>
        index > 0 &&
        random.chance(name in definition.inputs ? 1 : name in mainInputs(definition) ? 0.8 : 0.15),
    );
    nodes[`n${index}`] = {
      type: definition.type,
      version: definition.version,
      params: Object.fromEntries(
        Object.entries(definition.params).map(([name, param]) => [name, valueFor(name, param, random)]),
      ),
      inputs: Object.fromEntries(
        wired.map(([name, { type }]) => [name, random.pick(given[type].slice(random.chance(0.8) ? -1 : 0))]),
      ),
    };
    for (const [port, { type }] of random.shuffle(Object.entries(definition.outputs)))
      given[type].push((last = `n${index}.${port}`));
  }
  return graphOf(nodes, last, { seed });
}
