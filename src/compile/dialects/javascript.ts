// An ES module that imports nothing. Its float32 numbers are float64 ones, rounded after each operation.
import type { Type } from '../../language/program.ts';
import {
  atom,
  call,
  floatDigits,
  helpersFor,
  indented,
  infix,
  wrapped,
  type Code,
} from '../../language/text/code.ts';
import type { Dialect, PrintedTable } from '../../language/text/dialect.ts';
import { camelCase } from '../../language/text/names.ts';
import {
  base64Lines,
  bytesOf,
  initialOf,
  integerDigits,
  LONGEST_LIST,
  memberOf,
  paragraphs,
  plainOperation,
  wordSet,
} from './shared.ts';

const FROM_MATH = wordSet('abs sqrt floor ceil trunc min max');
const ROUNDING = wordSet('+ - * / sqrt');

const HELPERS = {
  f32: 'const f32 = Math.fround;',
  least: 'const least = (a, b) => (b < a ? b : a);',
  greatest: 'const greatest = (a, b) => (a < b ? b : a);',
  nearest: 'const nearest = (a) => (Math.round(a) - a === 0.5 ? 2 * Math.round(a / 2) : Math.round(a));',
  DataView: 'const scratch = new DataView(new ArrayBuffer(8));',
  floatBits: 'const floatBits = (a) => (scratch.setFloat32(0, a), scratch.getInt32(0));',
  bitsFloat: 'const bitsFloat = (a) => (scratch.setInt32(0, a), scratch.getFloat32(0));',
  lowBits: 'const lowBits = (a) => (scratch.setFloat64(0, a), scratch.getInt32(4));',
  itemAt:
    'const itemAt = (table, index) => table[index < 0 ? 0 : index < table.length ? index : table.length - 1];',
  unpack: `function unpack(lines) {
    const text = atob(lines.join(''));
    const bytes = new Uint8Array(text.length);
    for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
    return bytes.buffer;
}`,
};

/** A module that exported `then` would be taken for a promise. */
const RESERVED = wordSet(`
  arguments atob await break case catch class const continue debugger default delete do else enum eval export extends false
  finally for function if implements import in instanceof interface let new null package private protected public return
  scratch settings static super switch then this throw true try typeof undefined var void while with yield`);

function literal(value: number, type: Type): Code {
  if (type === 'bool') return atom(String(value !== 0));
  if (type === 'i32') return atom(integerDigits(value));
  if (!Number.isFinite(value)) return atom(String(value));
  const digits = floatDigits(value, type).replace(/\.0$/, '');
  return Number(digits) === value ? atom(digits) : call('f32', atom(digits));
}

const whole = (code: Code): Code => infix(code, '|', atom('0'));

function defineTable({ name, type, items }: PrintedTable): string {
  const kind = (items instanceof Uint32Array ? Int32Array : items.constructor).name;
  if (items.length > LONGEST_LIST) {
    const lines = base64Lines(bytesOf(items)).map((line) => `'${line}',`);
    return [`const ${name} = new ${kind}(unpack([`, ...lines, ']));'].join('\n');
  }
  const numbers = Array.from(items, (item) => literal(item, type).text.replace(/f32\((.*)\)/, '$1'));
  return [`const ${name} = new ${kind}([`, ...indented(wrapped(numbers)), ']);'].join('\n');
}

/** A module is its own namespace, so it needs no name. */
export function dialect(): Dialect {
  return {
    float64: true,
    isReserved: (name) => RESERVED.has(name) || Object.hasOwn(HELPERS, name),
    globalName: (words, kind) => (kind === 'setting' ? 'settings.' : '') + camelCase(words),
    literal,
    operation(operator, type, operands, from) {
      const [a, b] = operands;
      if (operator === 'convert') return type === 'i32' ? whole(a) : type === 'f32' ? call('f32', a) : a;
      if (operator === 'bits') return call(from === 'f32' ? 'floatBits' : 'bitsFloat', a);
      if (operator in HELPERS) return call(operator, ...operands);
      if (operator === '==' || operator === '!=') return infix(a, `${operator}=`, b);
      if (type === 'i32' && operator === '*') return call('Math.imul', a, b);
      const exact = FROM_MATH.has(operator)
        ? call(`Math.${operator}`, ...operands)
        : plainOperation(operator, operands);
      if (!ROUNDING.has(operator) || type === 'f64') return exact;
      return type === 'i32' ? whole(exact) : call('f32', exact);
    },
    lookup: ({ name }, index) => call('itemAt', atom(name), index),
    setting: ({ name, type }) => (type === 'i32' ? whole(atom(name)) : atom(name)),
    declare: ({ name }, value, isMutable) => `${isMutable ? 'let' : 'const'} ${name} = ${value.text};`,
    declareArray: ({ name }, length) => `const ${name} = new Float32Array(${length});`,
    receive: ({ name }, operands, locals) => [
      `const [${locals.map((local) => local.name).join(', ')}] = ${call(name, ...operands).text};`,
    ],
    define({ name, isPublic, parameters }, body, values) {
      const rounded = parameters.filter(({ isRead }) => isPublic && isRead);
      const result = values.map(({ text }) => text).join(', ');
      return [
        `${isPublic ? 'export ' : ''}function ${name}(${parameters.map((parameter) => parameter.name).join(', ')}) {`,
        ...indented(rounded.map((parameter) => `${parameter.name} = f32(${parameter.name});`)),
        ...indented([...body, `return ${values.length > 1 ? `[${result}]` : result};`]),
        '}',
      ];
    },
    file({ comment, settings, tables, functions }) {
      const variables = [
        '// Assign to these between calls.',
        'export const settings = {',
        ...indented(
          settings.flatMap((setting) => [
            ...setting.comment,
            `${memberOf(setting.name)}: ${initialOf(setting, literal)},`,
          ]),
        ),
        '};',
      ];
      const needs = [
        ...functions,
        functions.some((text) => /Bits\(|bitsFloat\(/.test(text)) ? 'DataView()' : '',
        tables.some(({ items }) => items.length > LONGEST_LIST) ? 'unpack()' : '',
      ];
      const helpers = helpersFor(needs.join('\n'), HELPERS);
      return {
        code: paragraphs(
          comment,
          settings.length > 0 ? variables : [],
          helpers,
          ...functions,
          ...tables.map(defineTable),
        ),
      };
    },
  };
}
