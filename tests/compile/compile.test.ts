// What compiled code offers besides its samples, and what the compiler says. The JavaScript target stands for all.
import { describe, expect, test } from 'vitest';
import { commentOf } from '../../src/language/text/names.ts';
import {
  caseOf,
  compileCase,
  HOSTILE_TEXTS,
  hostileCase,
  mixedCase,
  rendered,
  SIZE,
  STEP,
} from '../support/compile-cases.ts';
import { runIn } from '../support/compiled.ts';
import { largestDifference } from '../support/fields.ts';
import { chain, CONTRACT, graphOf } from '../support/graphs.ts';

const WHOLE = { x: 0, y: 0, size: 1 };
const hills = { type: 'noise.perlin', params: { octaves: 3 } };
const formula = (text) => ({ type: 'shaping.formula', params: { formula: text } });

/** The value of an expression in which `m` is the compiled module, and `grid(f)` samples the case's region. */
async function evaluate(given, expression, options) {
  const { code, notes } = await compileCase(given, 'javascript', options);
  const { x, y, size } = given.region;
  const main = `import * as m from './m.js';
    const grid = (f) => Array.from({ length: ${SIZE ** 2} }, (_, at) =>
      f(${x} + (at % ${SIZE}) * ${size / (SIZE - 1)}, ${y} + Math.floor(at / ${SIZE}) * ${size / (SIZE - 1)}));
    console.log(JSON.stringify(${expression}));`;
  const value = await runIn({ 'm.js': code, 'main.js': main }, [[process.execPath, 'main.js']], JSON.parse);
  return { value, code, notes };
}

test('the normal is in metres, and a colour comes as channels too', async () => {
  const nodes = {
    ramp: formula('x - 2 * y'),
    paint: { type: 'colour.gradient', params: { gradient: '0 #ff3300' }, inputs: { in: 'ramp' } },
    colour: { type: 'output', inputs: { in: 'paint' } },
  };
  const given = caseOf('ramp', graphOf(nodes, 'ramp', { world: { size: 1000, height: 1000 } }));
  const { value } = await evaluate(given, '[m.normal(0.5, 0.25, 1 / 64), m.colourRgb(0, 0), m.colour(0, 0)]');
  expect(
    largestDifference(
      value[0],
      [-1, 1, 2].map((part) => part / Math.sqrt(6)),
    ),
  ).toBeLessThan(1e-6);
  expect(value.slice(1)).toEqual([[1, Math.fround(0.2), 0], 0xff3300]);
});

test("a baked filter gives render's samples at the bake's size, and says what it fixed", async () => {
  const given = caseOf('contract', CONTRACT, { region: WHOLE });
  given.graph.nodes.rough.params.grid = 33;
  const variables = ['seed', 'hills.gain'];
  const { value, code, notes } = await evaluate(given, 'grid(m.height)', { bakeSize: SIZE, variables });
  expect(largestDifference(value, await rendered(given, 'height'))).toBe(0);
  expect(notes).toEqual([
    expect.stringContaining('Baked at 33 x 33 samples: "soft".'),
    '"seed" is not variable, since it is baked into "soft".',
    '"hills.gain" is not variable, since it is baked into "soft".',
  ]);
  expect(code).toContain(`// ${notes[2]}`);
  expect(code).not.toMatch(/settings|noiseAt/);
});

describe('variables', () => {
  test('are held within their limits', async () => {
    const given = caseOf('hills', graphOf({ hills }), { changes: { 'hills.gain': 2 } });
    const { value } = await evaluate(given, '(m.settings.hillsGain = 50, grid(m.height))');
    expect(largestDifference(value, await rendered(given, 'height'))).toBe(0);
  });

  test('start at the values of the graph, even seeds of over 32 bits', async () => {
    const nodes = { hills: { ...hills, params: { octaves: 2, seed: -(2 ** 40) - 5 } } };
    const given = caseOf('large seeds', graphOf(nodes, 'hills', { seed: 2 ** 45 + 2 ** 31 }));
    const { value } = await evaluate(given, 'grid(m.height)', { variables: ['seed', 'hills.seed'] });
    expect(largestDifference(value, await rendered(given, 'height'))).toBe(0);
  });

  test("reach a subgraph's nodes through its parameter", async () => {
    const inner = {
      nodes: { hills, out: { type: 'output', inputs: { in: 'hills' } } },
      params: { rough: ['hills.gain'] },
    };
    const graph = graphOf({ land: { type: 'subgraph', subgraph: 'inner' } }, 'land', {
      subgraphs: { inner },
    });
    const given = caseOf('subgraph', graph, { changes: { 'land.rough': 0.9 } });
    const { value } = await evaluate(given, '(m.settings.landRough = 0.9, grid(m.height))');
    expect(largestDifference(value, await rendered(given, 'height'))).toBe(0);
  });

  test('stay free outside the nodes that bake them', async () => {
    const nodes = {
      hills,
      wavelet: { type: 'noise.wavelet' },
      sum: { type: 'math.add', inputs: { a: 'hills', b: 'wavelet' } },
    };
    const given = caseOf('wavelet', graphOf(nodes));
    const { value, notes } = await evaluate(given, '[grid(m.height), (m.settings.seed++, grid(m.height))]');
    expect(notes).toEqual([expect.stringMatching(/^"seed" is only partly variable: .* "wavelet"/)]);
    expect(largestDifference(value[0], await rendered(given, 'height'))).toBe(0);
    expect(largestDifference(...value)).toBeGreaterThan(0.1);
  });
});

describe('a chain of warps that steer by their own input', () => {
  const warps = (count) =>
    graphOf(
      chain(count, (last) => ({
        type: 'transform.warp',
        params: { strength: 0.02 },
        inputs: { in: last, x: last },
      })),
    );

  test('prints each node once, and warns of its cost', async () => {
    const { code, notes } = await compileCase(caseOf('warps', warps(30)), 'c');
    expect(code.match(/^static .* terraloom_node_/gm)).toHaveLength(30);
    expect(code.length).toBeLessThan(60_000);
    expect(notes).toEqual([
      expect.stringContaining('A render interpolates'),
      expect.stringContaining('will be slow'),
    ]);
  });

  test('is what render converges to, where that interpolates', async () => {
    const given = caseOf('warps', warps(6), { region: { x: 0.375, y: 0.625, size: 1 / 128 } });
    const { value } = await evaluate(given, 'grid(m.height)');
    expect(largestDifference(value, await rendered(given, 'height'))).toBeLessThan(STEP);
  });
});

test('only the tables that an output reads are printed', async () => {
  const tablesFor = async (outputs) =>
    (await compileCase({ ...mixedCase(), outputs }, 'c')).code.match(/^static const \w+ \w+/gm) ?? [];
  expect(await tablesFor(['cliffs'])).toEqual([]);
  expect(await tablesFor(['height'])).toEqual(['static const char terraloom_rough_heights_table']);
});

test("a user's text stays within plain comments and names", async () => {
  for (const text of HOSTILE_TEXTS)
    for (const line of commentOf(text)) expect(line).toMatch(/^\/\/ (?!.*[\\?*`$<])[ -~]+$/);
  const { code } = await compileCase(hostileCase(), 'c', { name: HOSTILE_TEXTS.join('') });
  expect(code).toMatch(/^[ -~\n]*$/);
  expect(code.replaceAll(/^ *\/\/.*/gm, '')).not.toMatch(/#error|script>|[a-z]__[a-z]/);
});

test('a tile map is left out with a note, and refused if it is asked for', async () => {
  const nodes = {
    hills,
    tiles: { type: 'dungeon.from-mask', inputs: { in: 'hills' } },
    map: { type: 'output', inputs: { in: 'tiles' } },
  };
  const { graph } = caseOf('tiles', graphOf(nodes, 'hills'));
  expect((await compileCase({ graph }, 'c')).notes).toEqual([expect.stringContaining('"map" is a tile map')]);
  await expect(compileCase({ graph, outputs: ['map'] }, 'c')).rejects.toThrow('"map" is a tile map');
});

test.each([
  [{ target: 'rust' }, '"rust" is not a target'],
  [{ outputs: ['hieght'] }, 'no output "hieght"'],
  [{ outputs: [] }, 'at least one'],
  [{ variables: 'seed' }, 'expected a list'],
  [{ variables: ['gain'] }, 'NODE.PARAM'],
  [{ variables: ['hill.gain'] }, 'no node "hill"'],
  [{ variables: ['hills.gian'] }, 'no such parameter'],
  [{ variables: ['hills.fractal'] }, 'only a number or a colour'],
  [{ variables: ['bent.x'] }, 'it has a wire'],
  [{ bakeSize: 1e6 }, 'Option "bakeSize"'],
  [{ signal: AbortSignal.abort(new Error('Enough')) }, 'Enough'],
])('%j is refused', async (options, message) => {
  await expect(compileCase(mixedCase(), 'c', options)).rejects.toThrow(message);
});
