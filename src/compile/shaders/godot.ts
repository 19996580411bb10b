// A Godot 4 shader include. The language is GLSL, with defaults for uniforms.
import { bitsOf } from '../../language/intrinsics.ts';
import { atom, call, floatDigits, type Code } from '../../language/text/code.ts';
import type { Dialect } from '../../language/text/dialect.ts';
import { integerDigits } from '../dialects/shared.ts';
import { GLSL } from './glsl.ts';
import { shaderDialect } from './shader.ts';

/** Many releases of Godot 4 pass a literal on with 14 decimals, which is too few for a tiny number. */
function float(value: number): Code {
  const digits = floatDigits(value, 'f32');
  if (value === 0 || Math.abs(value) >= 1e-6) return atom(digits);
  return atom(`intBitsToFloat(${integerDigits(bitsOf(value))} /* ${digits} */)`);
}

export function dialect(words: string[], tablesFile?: string): Dialect {
  const { types } = GLSL;
  return shaderDialect(
    words,
    {
      ...GLSL,
      prologue: [],
      hasDefaults: true,
      // Its `mix` takes no single truth.
      operation: undefined,
      float,
      uniforms: (uniforms) =>
        uniforms.flatMap(({ name, type, comment, initial }) => [
          ...comment,
          `uniform ${types[type]} ${name} = ${(type === 'colour' ? call(types[type], ...initial) : initial[0]).text};`,
        ]),
      storage: (name) => ({
        ...GLSL.storage(name),
        declaration: `uniform highp sampler2D ${name} : filter_nearest, repeat_disable;`,
      }),
    },
    tablesFile,
  );
}
