// Compiled code is run by real tools, and gives what `render` does.
import { describe, expect, test } from 'vitest';
import {
  DEFINITIONS,
  exampleCase,
  EXAMPLES,
  hostileCase,
  isCode,
  mixedCase,
  nodeCase,
  randomCase,
  SIZE,
  STEP,
  variableCase,
  withExpected,
} from '../support/compile-cases.ts';
import { runCompiled, TOOLS } from '../support/compiled.ts';
import { largestDifference } from '../support/fields.ts';

const RANDOM_GRAPHS = Number(process.env.GRAPHS ?? 60);

/** `least` is the share of the cases that must have an output to compare. */
function checkAll(
  title,
  make,
  { tools = ['C', 'C#', 'JavaScript'], side = 17, least = 1, mayBeRefused = false } = {},
) {
  let prepared;
  describe(`${title}`, () => {
    for (const tool of tools)
      test.skipIf(!TOOLS[tool].isPresent)(
        `in ${tool}, within one 16-bit step of render`,
        { timeout: 600_000 },
        async () => {
          const all = make().map((given) => ({ ...given, side }));
          const cases = await (prepared ??= withExpected(all, mayBeRefused));
          expect(cases.length).toBeGreaterThanOrEqual(least * all.length);
          const results = await runCompiled(tool, cases);
          const differences = cases.flatMap(({ name, outputs, expected }, index) =>
            outputs.map((output, at) => [
              `${name}: ${output}`,
              largestDifference(results[index][at], expected[at]),
            ]),
          );
          console.log(
            `${cases.length} of ${all.length} graphs and ${differences.length} outputs. Not equal to the bit:`,
          );
          console.log(differences.filter(([, difference]) => difference !== 0));
          expect(differences.filter(([, difference]) => !(difference <= STEP))).toEqual([]);
        },
      );
  });
}

const changes = {
  'bent.strength': 0.03,
  'steep.low': 20,
  'gullies.size': 0.03,
  'hills.octaves': 5,
  'steer.seed': 9,
};

const mixed = () => [mixedCase({ changes }), hostileCase()];

checkAll('every kind of node, with variables and hostile names', mixed);

checkAll('optimised @slow', () => [...mixed(), mixedCase()], { tools: ['C++'], side: SIZE });

checkAll('every node and version, with each choice @slow', () =>
  DEFINITIONS.filter(({ method }) => method !== 'filter').map(nodeCase),
);

checkAll('every number of every node, changed at run time @slow', () =>
  DEFINITIONS.filter(isCode).map(variableCase),
);

checkAll('the examples @slow', () => EXAMPLES.map((name) => exampleCase(name)), { side: SIZE, least: 0.6 });

checkAll('random graphs @slow', () => Array.from({ length: RANDOM_GRAPHS }, (_, seed) => randomCase(seed)), {
  least: 0.8,
  mayBeRefused: true,
});
