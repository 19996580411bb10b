// Graphs that put any one node to work.
import { wirePorts } from '../../src/graph/definition.ts';
import { graphOf } from './graphs.ts';

const GENTLE = { type: 'noise.perlin', params: { octaves: 3 } };

function mainInputs({ inputs, params }) {
  return [...Object.keys(inputs), ...Object.keys(params).filter((name) => params[name].wire === 'operand')];
}

export const CONVERTERS = { field: 'output', colour: 'colour.gradient', tiles: 'dungeon.from-mask' };

/** What to wire to a port, to give it the field `source`: that, its colours or its tiles. */
export function feed(definition, name, source) {
  return { type: CONVERTERS[wirePorts(definition)[name].type], inputs: { in: source } };
}

/** The node, with a noise of its own on each of `wired`. */
export function around(definition, port, params = {}, wired = mainInputs(definition)) {
  const sources = wired.flatMap((name, seed) => [
    [`noise-${name}`, { ...GENTLE, params: { ...GENTLE.params, seed } }],
    [`to-${name}`, feed(definition, name, `noise-${name}`)],
  ]);
  const inputs = Object.fromEntries(wired.map((name) => [name, `to-${name}`]));
  return graphOf(
    {
      ...Object.fromEntries(sources),
      subject: { type: definition.type, version: definition.version, params, inputs },
    },
    `subject.${port}`,
  );
}

/** For what does not depend on the grid, a small one is quicker. */
export function small({ params }, grid = 65) {
  return { ...(params.grid && { grid }), ...(params.effort && { effort: 0.3 }) };
}
