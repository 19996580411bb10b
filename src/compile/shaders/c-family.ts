// Declarations and functions as GLSL, HLSL and Godot all write them.
import { atom, call, indented } from '../../language/text/code.ts';
import type { Typed } from '../../language/text/dialect.ts';
import type { Language } from './language.ts';

type Syntax = Pick<Language, 'types' | 'declare' | 'declareArray' | 'receive' | 'define'>;

/** `vector` is the type of several floats, without its length. */
export function cFamily(vector: string): Syntax {
  const types = { bool: 'bool', i32: 'int', f32: 'float', f64: 'float', colour: `${vector}4` };
  const typed = ({ name, type }: Typed): string => `${types[type]} ${name}`;
  return {
    types,
    declare: (local, value) => `${typed(local)} = ${value.text};`,
    declareArray: (local, length) => `${typed(local)}[${length}];`,
    receive: ({ name }, operands, locals) => [
      ...[...new Set(locals.map(({ type }) => type))].map(
        (type) =>
          `${types[type]} ${locals.flatMap((local) => (local.type === type ? local.name : [])).join(', ')};`,
      ),
      `${call(name, ...operands, ...locals.map((local) => atom(local.name))).text};`,
    ],
    define({ name, isPublic, parameters, results }, body, values) {
      const written = (type: string, list: string[], ending: string[]): string[] => [
        `${type} ${name}(${[...parameters.map(typed), ...list].join(', ')}) {`,
        ...indented([...body, ...ending]),
        '}',
      ];
      if (results.length === 1) return written(types[results[0].type], [], [`return ${values[0].text};`]);
      if (isPublic) return written(`${vector}3`, [], [`return ${call(`${vector}3`, ...values).text};`]);
      return written(
        'void',
        results.map((result) => `out ${typed(result)}`),
        results.map((result, index) => `${result.name} = ${values[index].text};`),
      );
    },
  };
}
