import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { registry } from '../../nodes/index.ts';
import { initialTree } from '../../src/evolve/breeding/tree-operators.ts';
import { programmeAt } from '../../src/evolve/expression/from-graph.ts';
import { chooseExpression, parseExpressions, parseTree } from '../../src/evolve/expression/parse.ts';
import { PRIMITIVES } from '../../src/evolve/expression/primitives.ts';
import { printExpression, printFile } from '../../src/evolve/expression/print.ts';
import { programmeGraph } from '../../src/evolve/expression/to-graph.ts';
import { depthOf, sizeOf } from '../../src/evolve/expression/tree.ts';
import { readGraph, readGraphText } from '../../src/graph/read.ts';
import { writeGraph } from '../../src/graph/write.ts';
import { Random } from '../../src/kernels/random/random.ts';
import { heights } from '../support/engine.ts';
import { graphOf } from '../support/graphs.ts';
import { PAPER, raw } from '../support/programmes.ts';

const trees = fc.integer().map((seed) => initialTree(PRIMITIVES, new Random(seed)));
const read = (text) => printExpression(parseTree(text));

test.each([
  'plus(fftGen(2), myLog(multiply(x, -0.5)))',
  'TP = plus(fftGen(s, 2.00), myLog(multiply(x, -.5)))',
  'tp=PLUS( FFTGEN(S,2) ,\r\n\tmylog(multiply(X(), −5e−1)) );',
  '\uFEFF# a comment\nplus(fftGen(2), # another\n myLog(multiply(x, –0.5)))\n\n',
  '(+ (fftGen 2) (log (* x -0.5)))',
  '(plus (fftGen s 2.0) (myLog (multiply (x) -0.5)))',
  '(+fftGen(2)(log(*x -0.5)))',
  'fftGen(2) + log(x * -0.5)',
  '(fftGen(2)\u00A0+\n  ln (x × −0.5))',
  'fftGen(2)\n  + log(x .* -0.5)',
])('%j reads as the same tree', (text) => {
  expect(read(text)).toBe('plus(fftGen(2), myLog(multiply(x, -0.5)))');
});

test.each([
  ['(- 3 2)', 'minus(3, 2)'],
  ['(- 3 -2)', 'minus(3, -2)'],
  ['(-3 -2)', 'minus(-3, 2)'],
  ['(- x + 1)', 'plus(negative(x), 1)'],
  ['(- x)', 'negative(x)'],
  ['(+ x y 1)', 'plus(plus(x, y), 1)'],
  ['(sin (x) + 1)', 'plus(sin(x), 1)'],
  ['(if-then-else x rand (distance))', 'if(x, rand, distance)'],
  ['gradient X(rand(s))', 'gradientX(rand)'],
  ['x - y - 1', 'minus(minus(x, y), 1)'],
  ['perlin(3, octaves=2, fractal=Ridged, seed=-4)', 'perlin(3, octaves=2, fractal=ridged, seed=-4)'],
])('%s is %s', (text, printed) => {
  expect(read(text)).toBe(printed);
});

test('printing and parsing give the same tree', () => {
  fc.assert(
    fc.property(trees, (tree) => void expect(parseTree(printExpression(tree))).toEqual(tree)),
    { numRuns: 500 },
  );
});

test('a file of several gives each with its label and grid, in any encoding, and asks which is meant', () => {
  const given = [
    { tree: PAPER[2], label: 'Rivers 川', grid: 450 },
    { tree: parseTree('x') },
    { tree: PAPER[7], label: 'Volcano' },
  ];
  const text = `${printFile(given)}(+ 1 2); mine = y`;
  const expressions = parseExpressions(Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`, 'utf16le'));
  expect(expressions).toEqual([
    ...given,
    { tree: parseTree('1 + 2') },
    { tree: parseTree('y'), label: 'mine' },
  ]);
  expect([chooseExpression(expressions, 3), chooseExpression(expressions, 'VOLC')]).toEqual([
    given[2],
    given[2],
  ]);
  expect(() => chooseExpression(expressions, undefined, 'a flag')).toThrow(
    /5 expressions. Choose one with a flag:\n {2}1\) Rivers 川\n {2}2\) x/,
  );
  expect(() => chooseExpression(expressions, 6, 'a flag')).toThrow(/6 does not single out/);
});

describe('a mistake', () => {
  // "‸" marks where the caret belongs.
  test.each([
    ['plus(‸fftGne(2), x)', /Did you mean "fftGen"\?/],
    ['(+ 1 (‸sine x))', /Did you mean "sin"\?/],
    ['myLog(myLog(fftGen(3.00))‸\n', /the text ends. The bracket at line 1, column 6 is not closed/],
    ['(+ 1 (* 2 3)‸', /bracket at line 1, column 1 is not closed/],
    ['sin(x)‸)', /closes nothing/],
    [
      'multiply(sin(x) ‸fftGen(s, 0.50))',
      /expected "," and another argument of multiply, but found "fftGen"/,
    ],
    ['cos(‸myMod(sin(fftGen(s, 0.50))))', /myMod takes 2 arguments, but has 1/],
    ['sin(\n\tx +\n\t‸)', /Line 3, column 2: expected a number, a name or "\("/],
    ['fftGen(2,‸75)', /Write decimals with a point/],
    ['fftGen(‸-1)', /the exponent of fftGen: -1 is out of range/],
    ['plane(‸1.5)', /whole number/],
    ['gauss(‸x)', /expected a number/],
    ['rand(‸sede=1)', /Did you mean "seed"/],
    ['x ‸$ y', /"\$" has no meaning/],
    ['2‸x', /expected an operator/],
    ['‸1e39', /too large/],
    [`${'x + '.repeat(30)}‸z${' + x'.repeat(30)}`, /"z" is not a known name/],
  ])('in %j gets a caret at its place', (marked, message) => {
    const text = marked.replace('‸', '');
    expect(() => parseTree(text)).toThrow(message);
    const error = (() => {
      try {
        return parseTree(text);
      } catch (caught) {
        return caught;
      }
    })();
    const [line, caret] = error.message.split('\n').slice(-2);
    expect(error.offset).toBe(marked.indexOf('‸'));
    expect(line[caret.indexOf('^')] ?? '').toBe(text[error.offset]?.trim() ?? '');
  });

  test('anywhere gives a tree or an error of ours', () => {
    const words = fc.constantFrom(
      ...'( ) ( ) , + - * ^ < = ; x sin plus fftGen perlin s seed 1 -2.5 # \n é'.split(' '),
      ' ',
    );
    fc.assert(
      fc.property(fc.array(words, { maxLength: 14 }), (parts) => {
        let outcome = 'read';
        try {
          for (const { tree } of parseExpressions(parts.join(''))) readGraph(programmeGraph(tree), registry);
        } catch (error) {
          outcome = String(error);
        }
        expect(outcome).toMatch(/^(read$|TerraloomError: (Line \d+, column \d+|There is no expression))/);
      }),
      { numRuns: 5000 },
    );
  });
});

describe('limits', () => {
  const nested = (levels) => `${'sin('.repeat(levels - 1)}x${')'.repeat(levels - 1)}`;
  const balanced = (size) =>
    size === 1 ? 'x' : size === 2 ? 'sin(y)' : `plus(${balanced((size - 1) >> 1)}, ${balanced(size >> 1)})`;

  test('200 levels evaluate, and 201 are refused in any form', async () => {
    expect(depthOf(parseTree(nested(200)))).toBe(200);
    expect((await raw(nested(200), 3))[0]).toBe(0);
    for (const text of [
      nested(201),
      `x${' + x'.repeat(200)}`,
      '('.repeat(100_000),
      '(sin '.repeat(100_000),
      '-'.repeat(100_000),
    ]) {
      expect(() => parseTree(text)).toThrow(/limit of 200 levels/);
    }
  });

  test('2,000 primitives evaluate, and 2,001 are refused', async () => {
    expect(sizeOf(parseTree(balanced(2000)))).toBe(2000);
    expect((await raw(balanced(2000), 3))[2]).toBe(balanced(2000).split('x').length - 1);
    expect(() => parseTree(balanced(2001))).toThrow(/limit of 2000 primitives/);
  });
});

describe('as a subgraph', () => {
  test('an expression is saved, read and copied out as the same tree', () => {
    fc.assert(
      fc.property(trees, (tree) => {
        const graph = readGraphText(writeGraph(programmeGraph(tree, 77), registry), registry);
        expect(programmeAt(graph, 'programme')).toEqual({ tree, grid: 77, scaled: true });
      }),
    );
  });

  test('it has the value of its expression, worked out sample by sample', async () => {
    const PLAIN = {
      plus: (a, b) => a + b,
      minus: (a, b) => a - b,
      multiply: (a, b) => a * b,
      min: Math.min,
      max: Math.max,
      negative: (a) => -a,
      sin: Math.sin,
      atan: Math.atan,
    };
    const set = PRIMITIVES.filter(({ name, ports }) => name in PLAIN || ports.length === 0);
    const valueOf = async (tree) => {
      if (tree.args.length === 0) return [...(await raw(tree, 9))];
      const args = await Promise.all(tree.args.map(valueOf));
      return args[0].map((_, index) => PLAIN[tree.name](...args.map((arg) => arg[index])));
    };
    await fc.assert(
      fc.asyncProperty(fc.integer(), async (seed) => {
        const tree = initialTree(set, new Random(seed));
        const [data, expected] = [await raw(tree, 9), await valueOf(tree)];
        expect(Math.max(...expected.map((value, index) => Math.abs(value - data[index])))).toBeLessThan(1e-5);
      }),
      { numRuns: 40 },
    );
  });

  test('nodes that were wired by hand copy out as an expression with the same terrain, whatever the seed of their graph', async () => {
    const nodes = {
      hills: { type: 'noise.perlin', params: { octaves: 3, seed: 9 } },
      half: { type: 'math.constant', params: { value: 0.5 } },
      low: { type: 'math.min', inputs: { a: 'hills', b: 'half' } },
      sum: { type: 'math.power', inputs: { a: 'low', b: 'hills' } },
    };
    const graph = readGraph(graphOf(nodes, 'sum', { seed: 12 }), registry);
    const { tree } = programmeAt(graph, 'height');
    expect(printExpression(tree, { seeds: false })).toBe(
      'myPower(min(perlin(4, octaves=3), 0.5), perlin(4, octaves=3))',
    );
    expect(await raw(printExpression(tree), 17)).toEqual(await heights(graph, 17));
    graph.nodes.hills = { type: 'noise.worley' };
    expect(() => programmeAt(graph, 'height')).toThrow('Node "hills": Worley noise is not a primitive');
  });
});
