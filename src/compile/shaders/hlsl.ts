// An HLSL include, for Shader Model 4 and later.
import { atom, floatDigits } from '../../language/text/code.ts';
import type { Dialect } from '../../language/text/dialect.ts';
import { cFamily } from './c-family.ts';
import { shaderDialect } from './shader.ts';
import { ROW, ROW_BITS } from './tables.ts';

export function dialect(words: string[], tablesFile?: string): Dialect {
  const syntax = cFamily('float');
  const { types } = syntax;
  const guard = `${words.join('_').toUpperCase()}_INCLUDED`;
  return shaderDialect(
    words,
    {
      ...syntax,
      functions: { nearest: 'round', bits: 'asint', float: 'asfloat', mix: 'lerp' },
      unsigned: 'uint',
      // Unity's Shader Graph includes a file once for each node that uses it.
      prologue: [`#ifndef ${guard}`, `#define ${guard}`],
      epilogue: ['#endif'],
      loadedAs: 'texture',
      // Without a suffix, a choice between two literals may be made in float64.
      float: (value) => atom(`${floatDigits(value, 'f32')}f`),
      uniforms: (uniforms) =>
        uniforms.flatMap(({ name, type, comment }) => [...comment, `${types[type]} ${name};`]),
      constant: (name, value) => `static const int ${name} = ${value};`,
      list: ({ name, type }, length) => [`static const ${types[type]} ${name}[${length}] = {`, '};'],
      storage: (name) => ({
        declaration: `Texture2D<float> ${name};`,
        fetch: `${name}.Load(int3(at & ${ROW - 1}, at >> ${ROW_BITS}, 0))`,
      }),
    },
    tablesFile,
  );
}
