// WGSL, to be put before a shader's own code.
import { call, indented } from '../../language/text/code.ts';
import type { Dialect, Typed } from '../../language/text/dialect.ts';
import type { Language } from './language.ts';
import { shaderDialect } from './shader.ts';

const TYPES = { bool: 'bool', i32: 'i32', f32: 'f32', f64: 'f32', colour: 'vec4f' };
/** Group 0 is left to the shader that uses the code. */
const GROUP = '@group(1)';

const typed = ({ name, type }: Typed): string => `${name}: ${TYPES[type]}`;

/** No other name has a capital first. */
const structureOf = (name: string): string => name.charAt(0).toUpperCase() + name.slice(1);

const WGSL: Language = {
  types: TYPES,
  functions: { nearest: 'round', bits: 'bitcast<i32>', float: 'bitcast<f32>', mix: 'mix' },
  unsigned: 'u32',
  shiftsByUnsigned: true,
  loadedAs: 'storage buffer',
  operation: (operator, [condition, yes, no]) =>
    operator === 'select' ? call('select', no, yes, condition) : undefined,
  declare: (local, value, isMutable) => `${isMutable ? 'var' : 'let'} ${local.name} = ${value.text};`,
  declareArray: ({ name, type }, length) => `var ${name}: array<${TYPES[type]}, ${length}>;`,
  receive({ name, results }, operands, locals, spare) {
    const all = spare();
    return [
      `let ${all} = ${call(name, ...operands).text};`,
      ...locals.map((local, index) => `let ${local.name} = ${all}.${results[index].name};`),
    ];
  },
  define({ name, isPublic, parameters, results }, body, values) {
    const isSingle = results.length === 1;
    const type = isSingle ? TYPES[results[0].type] : isPublic ? 'vec3f' : structureOf(name);
    return [
      `fn ${name}(${parameters.map(typed).join(', ')}) -> ${type} {`,
      ...indented([...body, `return ${(isSingle ? values[0] : call(type, ...values)).text};`]),
      '}',
      ...(isSingle || isPublic ? [] : [`struct ${type} { ${results.map(typed).join(', ')} }`]),
    ];
  },
  uniforms(uniforms, block) {
    let end = 0;
    const members = uniforms.flatMap(({ name, type, comment }) => {
      const size = type === 'colour' ? 16 : 4;
      const at = Math.ceil(end / size) * size;
      end = at + size;
      return [...comment, `${name}: ${TYPES[type]}, // At byte ${at}.`];
    });
    return [
      `// Bind a buffer of ${Math.ceil(end / 16) * 16} bytes. A new one holds zeros, which give the graph's own terrain.`,
      `${GROUP} @binding(0) var<uniform> ${block}: ${structureOf(block)};`,
      `struct ${structureOf(block)} {`,
      ...indented(members),
      '}',
    ];
  },
  member: (block, name) => `${block}.${name}`,
  constant: (name, value) => `const ${name} = ${value};`,
  list: ({ name, type }, length) => [`const ${name} = array<${TYPES[type]}, ${length}>(`, ');'],
  storage: (name) => ({
    declaration: `${GROUP} @binding(1) var<storage, read> ${name}: array<f32>;`,
    fetch: `${name}[at]`,
  }),
};

export function dialect(words: string[], tablesFile?: string): Dialect {
  return shaderDialect(words, WGSL, tablesFile);
}
