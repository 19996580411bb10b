// GLSL and WGSL are run, and give what `render` does.
import { afterAll, beforeEach, describe, expect, test } from 'vitest';
import { TARGETS } from '../../src/compile/targets.ts';
import { atom } from '../../src/language/text/code.ts';
import {
  caseOf,
  compileCase,
  exampleCase,
  hostileCase,
  mixedCase,
  rendered,
  SIZE,
  WIDE,
  withExpected,
} from '../support/compile-cases.ts';
import { largestDifference } from '../support/fields.ts';
import { closeBrowser, hasWebGpu } from '../support/gpu.ts';
import { graphOf } from '../support/graphs.ts';
import {
  isNewest,
  missesOf,
  newMisses,
  nodeCases,
  randomCases,
  variableCases,
} from '../support/shader-checks.ts';
import { sampleGlsl, sampleWgsl } from '../support/shaders.ts';

afterAll(closeBrowser);

const RAMP = graphOf(
  {
    ramp: { type: 'shaping.formula', params: { formula: '0.5 * x + 2 * y' } },
    paint: { type: 'colour.layer', params: { over: '#102030', mask: 1 } },
    colour: { type: 'output', inputs: { in: 'paint' } },
  },
  'ramp',
  { world: { size: 1000, height: 500, seaLevel: 0 } },
);

async function prepared(given, target, calls, options) {
  const { code, files } = await compileCase(given, target, options);
  return { code, tables: files[0]?.bytes, calls };
}

describe.each([
  ['glsl', sampleGlsl],
  ['wgsl', sampleWgsl],
])('%s', (target, sample) => {
  beforeEach(async ({ skip }) =>
    skip(target === 'wgsl' && !(await hasWebGpu()), 'This browser has no WebGPU.'),
  );

  /** `least` is the share of the cases that must have an output to compare. */
  function check(title, make, { least = 1, mayBeRefused = false } = {}) {
    test(`${title}`, { timeout: 900_000 }, async () => {
      const all = make();
      const cases = await withExpected(all, mayBeRefused);
      expect(cases.length).toBeGreaterThanOrEqual(least * all.length);
      const misses = await missesOf(cases, sample);
      console.log(
        `${cases.length} graphs, ${cases.flatMap(({ outputs }) => outputs).length} outputs.`,
        misses,
      );
      expect(newMisses(misses)).toEqual([]);
    });
  }

  const changes = { 'bent.strength': 0.03, 'steep.low': 20, 'hills.octaves': 5, 'steer.seed': 9 };
  check('every kind of node, with its uniforms set', () => [mixedCase({ changes })]);
  // Compiling in software is slow, and the two dialects print the same operations.
  check('every node, with each choice @slow', () => nodeCases(target === 'wgsl' ? isNewest : undefined));
  check('every number of every node, changed by its uniform @slow', variableCases);
  check('whole examples @slow', () => ['first-terrain', 'rts-map'].map((name) => exampleCase(name)));
  check('random graphs @slow', randomCases, { least: 0.8, mayBeRefused: true });

  test("hostile names do no harm, and uniforms that are not set give the graph's own terrain", async () => {
    const given = hostileCase();
    const unchanged = { ...given, changes: undefined };
    const [heights] = await sample(unchanged, await prepared(given, target, ['terraloom_height(x, y)']));
    expect(largestDifference(heights, await rendered(unchanged, 'height'))).toBeLessThan(1e-5);
  });

  test("the normal is east, up and south, and a colour's uniform replaces it once it is set", async () => {
    const given = caseOf('ramp', RAMP, { changes: { 'paint.over': '#ff8001' } });
    const vectors = ['terraloom_normal(x, y, 0.01)', 'terraloom_colour_rgb(x, y) * 255.0'];
    const calls = vectors.flatMap((vector) => ['x', 'y', 'z'].map((part) => `(${vector}).${part}`));
    const code = await prepared(given, target, calls);
    const first = async (which) => (await sample(which, code)).map(([value]) => Number(value.toFixed(3)));
    // The slopes are 0.25 and 1.
    const normal = [-0.174, 0.696, -0.696];
    expect(await first({ region: WIDE })).toEqual([...normal, 16, 32, 48]);
    expect(await first(given)).toEqual([...normal, 255, 128, 1]);
  });

  test('a long table keeps all 32 bits of its whole numbers, beyond the first row of the side file', async () => {
    const dialect = (await TARGETS[target].load()).dialect(['terraloom']);
    const items = Int32Array.from({ length: 5000 }, (_, at) => Math.imul(at, 0x9e3779b1));
    items.set([-0x80000000, 0x7fffffff, -1, 0x7fc00001, 1], 4000);
    const table = { name: 'terraloom_table', type: 'i32', items };
    const at = { name: 'at', type: 'i32', isRead: true };
    const heading = { name: 'item', parameters: [at], results: [at] };
    const functions = [dialect.define(heading, [], [dialect.lookup(table, atom('at'))]).join('\n')];
    const { code, files } = dialect.file({ comment: [], settings: [], tables: [table], functions });
    const [whole, float] = target === 'wgsl' ? ['i32', 'f32'] : ['int', 'float'];
    const item = `item(4000 + ${whole}(x + ${SIZE}.0 * y))`;
    const calls = [`${float}(${item} >> 16)`, `${float}(${item} & 65535)`];
    const region = { x: 0, y: 0, size: SIZE - 1 };
    const [high, low] = await sample({ region }, { code, tables: files[0].bytes, calls });
    const read = Array.from(high, (half, index) => (half << 16) | low[index]);
    // An index beyond the end reads the last item.
    expect(read).toEqual(read.map((_, index) => items[Math.min(4000 + index, 4999)]));
  });
});
