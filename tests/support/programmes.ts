import { readFileSync } from 'node:fs';
import { parseExpressions, parseTree } from '../../src/evolve/expression/parse.ts';
import { programmeGraph } from '../../src/evolve/expression/to-graph.ts';
import { heights } from './engine.ts';

/** By their equation numbers, 2 to 7. */
export const PAPER = Object.fromEntries(
  parseExpressions(readFileSync('graphs/programmes.tp')).map(({ tree }, index) => [index + 2, tree]),
);

/** An expression's own value, on its grid. */
export function raw(expression, grid, options = {}) {
  return heights(
    programmeGraph(typeof expression === 'string' ? parseTree(expression) : expression, grid),
    grid,
    { output: 'raw', ...options },
  );
}
