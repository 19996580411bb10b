// The words of an expression, and the nodes that they stand for.
import { registry } from '../../../nodes/index.ts';
import { mainInputs, type NodeDefinition } from '../../graph/definition.ts';

export interface Primitive {
  /** As it is printed. */
  name: string;
  definition: NodeDefinition;
  /** The inputs that its arguments go to. A terminal has none. */
  ports: readonly string[];
  /** The parameter that a terminal's bare number sets, and the stride of its random values. */
  constant?: { param: string; stride: number };
  /** Whether it is in Tables 1 and 2 of Frade et al. 2009. */
  inPaper: boolean;
  aliases: readonly string[];
}

type Row = [name: string, type: string, aliases?: string[], constant?: [param: string, stride: number]];

const PAPER: Row[] = [
  ['plus', 'math.add', ['add', '+']],
  ['minus', 'math.subtract', ['subtract', 'sub', '-']],
  ['multiply', 'math.multiply', ['times', 'mul', '*']],
  ['sin', 'math.sin'],
  ['cos', 'math.cos'],
  ['tan', 'math.tan'],
  ['atan', 'math.atan'],
  ['myLog', 'math.log', ['log', 'ln']],
  ['myPower', 'math.power', ['power', 'pow', '^']],
  ['myDivide', 'math.divide', ['divide', 'div', '/']],
  ['myMod', 'math.mod', ['mod', '%']],
  ['mySqrt', 'math.sqrt', ['sqrt']],
  ['negative', 'math.negate', ['negate', 'neg']],
  ['FFT', 'gp.fft'],
  ['smooth', 'gp.smooth'],
  ['gradientX', 'gp.gradient-x'],
  ['gradientY', 'gp.gradient-y'],
  ['rand', 'gp.rand', ['random']],
  ['fftGen', 'gp.fft-gen', [], ['exponent', 0.25]],
  ['gauss', 'gp.gauss', [], ['width', 0.25]],
  ['plane', 'gp.plane', [], ['direction', 1]],
  ['step', 'gp.step', [], ['direction', 1]],
  ['sphere', 'gp.sphere', [], ['radius', 0.05]],
];

const CHAPTER: Row[] = [
  ['exp', 'math.exp'],
  ['abs', 'math.abs'],
  ['min', 'math.min'],
  ['max', 'math.max'],
  ['if', 'math.if', ['ifThenElse', 'ifElse', 'ite']],
  ['x', 'position.x'],
  ['y', 'position.y'],
  ['perlin', 'noise.perlin', ['noise'], ['frequency', 0.5]],
  ['distance', 'position.distance', ['dist', 'distanceFromCentre', 'distanceFromCenter']],
  ['constant', 'math.constant', ['const'], ['value', 0.05]],
];

function primitiveOf([name, type, aliases = [], constant]: Row, inPaper: boolean): Primitive {
  const definition = registry.get(type) as NodeDefinition;
  const ports = Object.keys(mainInputs(definition));
  return {
    name,
    definition,
    ports,
    constant: constant && { param: constant[0], stride: constant[1] },
    inPaper,
    aliases,
  };
}

export const PRIMITIVES: readonly Primitive[] = [
  ...PAPER.map((row) => primitiveOf(row, true)),
  ...CHAPTER.map((row) => primitiveOf(row, false)),
];

const BY_WORD = new Map(
  PRIMITIVES.flatMap((primitive) =>
    [primitive.name, ...primitive.aliases].map((word) => [word.toLowerCase(), primitive]),
  ),
);

/** By any of its names, in any letter case. */
export function findPrimitive(word: string): Primitive | undefined {
  return BY_WORD.get(word.toLowerCase());
}

/** For a name that a tree holds. */
export function primitiveNamed(name: string): Primitive {
  return findPrimitive(name) as Primitive;
}

/** The parameters that an expression can set: not its arguments, nor the grid, which is the whole programme's. */
export function settingsOf({ definition, ports }: Primitive): string[] {
  return Object.keys(definition.params).filter((name) => name !== 'grid' && !ports.includes(name));
}
