// The words of an expression, and the nodes that they stand for.

export type Row = [
  name: string,
  type: string,
  aliases?: string[],
  constant?: [param: string, stride: number],
];

/** Tables 1 and 2 of Frade et al. 2009. */
export const PAPER: Row[] = [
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

/** What Shaker et al. 2016 add to them. */
export const CHAPTER: Row[] = [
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
