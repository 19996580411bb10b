// GLSL ES 3.0, to be pasted after a shader's `#version` line. Desktop GLSL 3.3 takes it too.
import type { Dialect } from '../../language/text/dialect.ts';
import { cFamily } from './c-family.ts';
import type { Language } from './language.ts';
import { shaderDialect } from './shader.ts';
import { ROW, ROW_BITS } from './tables.ts';

const syntax = cFamily('vec');
const { types } = syntax;

export const GLSL: Language = {
  ...syntax,
  functions: { nearest: 'roundEven', bits: 'floatBitsToInt', float: 'intBitsToFloat', mix: 'mix' },
  unsigned: 'uint',
  // A fragment shader's whole numbers may otherwise have 16 bits, too few for hashing.
  prologue: ['precision highp float;', 'precision highp int;'],
  loadedAs: 'texture',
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

export function dialect(words: string[]): Dialect {
  return shaderDialect(words, GLSL);
}
