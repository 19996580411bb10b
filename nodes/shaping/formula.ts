import { definePoint, type NodeDefinition, type PointNode, type Sample } from '../../src/graph/definition.ts';
import { remembering } from '../../src/graph/forms/lists.ts';
import { operand, SEED, textParam, type ParamValue } from '../../src/graph/params.ts';
import { Registry } from '../../src/graph/registry.ts';
import { readExpression } from '../../src/graph/syntax/grammars.ts';
import { Tokens } from '../../src/graph/syntax/tokens.ts';
import { Vocabulary, type Tree } from '../../src/graph/syntax/vocabulary.ts';
import { CHAPTER, PAPER, type Row } from '../../src/graph/syntax/words.ts';
import { finite } from '../../src/kernels/math/operators.ts';
import { hashPair } from '../../src/kernels/random/hash.ts';
import { float32 } from '../../src/language/intrinsics.ts';
import { SHAPING } from './_shared.ts';

const OPERANDS = ['a', 'b', 'c', 'd'] as const;

const OPERAND = definePoint({
  type: 'operand',
  label: '',
  help: '',
  ...SHAPING,
  inputs: {},
  params: {},
  evaluate: () => ({ out: 0 }),
});

/** A word is its node's first version, which may have been superseded. */
const WORD_NODES = import.meta.glob<NodeDefinition>(
  ['../{math,position}/[a-z]*.ts', '../noise/perlin.ts', '../superseded/{math,position,noise.perlin}.*.ts'],
  { eager: true, import: 'default' },
);

/** The words of a terrain programme that need no grid, and the four operands. */
const WORDS = new Vocabulary(
  [...PAPER, ...CHAPTER, ...OPERANDS.map((name): Row => [name, OPERAND.type])],
  new Registry([OPERAND, ...Object.values(WORD_NODES)]),
);

const readFormula = remembering((text): Tree => {
  const tokens = new Tokens(text);
  const tree = readExpression(tokens, WORDS);
  while (tokens.take(';'));
  if (tokens.peek().kind !== 'end')
    tokens.fail(tokens.peek(), 'a formula is one expression, but a second one starts here.');
  return tree;
});

/** Each word is its node's description, so the whole formula becomes one. */
function valueOf(
  { name, args, params: settings }: Tree,
  sample: Sample<unknown, Record<string, ParamValue>>,
): number {
  'use float64';
  const { definition, ports } = WORDS.named(name);
  if (definition === OPERAND) return float32(sample.params[name] as number);
  const wires = Object.fromEntries(args.map((arg, index) => [ports[index], valueOf(arg, sample)]));
  const { out } = (definition as PointNode).evaluate({
    ...sample,
    inputs: Object.fromEntries(Object.keys(definition.inputs).map((port) => [port, wires[port]])),
    params: { ...settings, ...wires },
    wired: {},
    seed: hashPair(sample.seed, Number(settings.seed ?? 0)),
  });
  return finite(float32(out));
}

export default definePoint({
  type: 'shaping.formula',
  label: 'Formula',
  help: 'Computes each height by an expression of A, B, C, D and the position.',
  keywords: ['expression', 'equation', 'code', 'maths'],
  ...SHAPING,
  inputs: {},
  params: {
    formula: textParam({
      label: 'Formula',
      help: 'Use a, b, c, d, x, y, distance, perlin(8), + - * / ^ % < >, and sin, cos, tan, atan, log, exp, sqrt, abs, min, max, if.',
      default: 'a + 0.2 * (perlin(12) - 0.5)',
      form: 'formula',
      read: readFormula,
    }),
    a: operand('A', 0.5, 'The value of a.'),
    b: operand('B', 0, 'The value of b.'),
    c: { ...operand('C', 0, 'The value of c.'), wire: 'optional' },
    d: { ...operand('D', 0, 'The value of d.'), wire: 'optional' },
    seed: SEED,
  },
  evaluate(sample) {
    'use float64';
    return { out: valueOf(readFormula(sample.params.formula), sample) };
  },
});
