// GLSL ES 3.0, to be pasted after a shader's `#version` line. Desktop GLSL 3.3 takes it too.
import { call, type Code } from '../../language/text/code.ts';
import type { Dialect } from '../../language/text/dialect.ts';
import { cFamily } from './c-family.ts';
import type { Language } from './language.ts';
import { shaderDialect } from './shader.ts';
import { ROW, ROW_BITS } from './tables.ts';

const syntax = cFamily('vec');
const { types } = syntax;

/** The file's own functions have an underscore in their names, and built-in ones do not. */
const hasCall = ({ text }: Code): boolean => /_\w+\(/.test(text);

export const GLSL: Language = {
  ...syntax,
  functions: { nearest: 'roundEven', bits: 'floatBitsToInt', float: 'intBitsToFloat', mix: 'mix' },
  unsigned: 'uint',
  // A fragment shader's whole numbers may otherwise have 16 bits, too few for hashing.
  prologue: ['precision highp float;', 'precision highp int;'],
  loadedAs: 'texture',
  // A call within `? :` makes a branch, and hundreds of those take minutes to compile.
  operation: (operator, [condition, yes, no], type) =>
    operator === 'select' && type === 'f32' && [yes, no].some(hasCall)
      ? call('mix', no, yes, condition)
      : undefined,
  uniforms: (uniforms) =>
    uniforms.flatMap(({ name, type, comment }) => [...comment, `uniform ${types[type]} ${name};`]),
  constant: (name, value) => `const int ${name} = ${value};`,
  list: ({ name, type }, length) => [
    `const ${types[type]} ${name}[${length}] = ${types[type]}[${length}](`,
    ');',
  ],
  storage: (name) => ({
    declaration: `uniform highp sampler2D ${name};`,
    fetch: `texelFetch(${name}, ivec2(at & ${ROW - 1}, at >> ${ROW_BITS}), 0).r`,
  }),
};

export function dialect(words: string[], tablesFile?: string): Dialect {
  return shaderDialect(words, GLSL, tablesFile);
}
