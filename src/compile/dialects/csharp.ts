// One static class, which needs nothing but System, and so suits Unity and any other .NET.
import type { Items, Type } from '../../language/program.ts';
import {
  atom,
  call,
  floatDigits,
  helpersFor,
  indented,
  infix,
  prefix,
  wrapped,
  type Code,
} from '../../language/text/code.ts';
import type { Dialect, PrintedTable, Typed } from '../../language/text/dialect.ts';
import { pascalCase } from '../../language/text/names.ts';
import {
  base64Lines,
  bytesOf,
  initialOf,
  integerDigits,
  LONGEST_LIST,
  paragraphs,
  plainOperation,
  wordSet,
} from './shared.ts';

const TYPES = { bool: 'bool', i32: 'int', f32: 'float', f64: 'double' };
const ITEM_TYPES: Record<string, string> = {
  Uint8Array: 'byte',
  Int8Array: 'sbyte',
  Uint16Array: 'ushort',
  Int16Array: 'short',
};
const FROM_MATH: Record<string, string> = {
  abs: 'Abs',
  min: 'Min',
  max: 'Max',
  sqrt: 'Sqrt',
  floor: 'Floor',
  ceil: 'Ceiling',
  trunc: 'Truncate',
  nearest: 'Round',
};
/** These give a float64, or may keep more bits than a float32 has until they are cast. */
const NEEDING_CASTS = wordSet('+ - * / sqrt floor ceil trunc nearest');

/** An assembly holds 8 million characters of strings, its other files' included. Tables beyond this are lists. */
const MOST_BYTES_AS_TEXT = 4_400_000;

const overloads = (define: (type: string) => string): string => ['float', 'double'].map(define).join('\n');

const HELPERS = {
  Least: overloads((type) => `static ${type} Least(${type} a, ${type} b) { return b < a ? b : a; }`),
  Greatest: overloads((type) => `static ${type} Greatest(${type} a, ${type} b) { return a < b ? b : a; }`),
  ToInt: 'static int ToInt(double a) { return Math.Abs(a) < 9e18 ? (int)(long)a : 0; }',
  Word: `[StructLayout(LayoutKind.Explicit)]
struct Word { [FieldOffset(0)] public float Float; [FieldOffset(0)] public int Bits; }`,
  FloatBits: 'static int FloatBits(float a) { var word = new Word(); word.Float = a; return word.Bits; }',
  BitsFloat: 'static float BitsFloat(int a) { var word = new Word(); word.Bits = a; return word.Float; }',
  ItemAt:
    'static T ItemAt<T>(T[] table, int index) { return table[index < 0 ? 0 : index < table.Length ? index : table.Length - 1]; }',
  Unpack: `static T[] Unpack<T>(T[] table, Array packed) {
    Buffer.BlockCopy(packed, 0, table, 0, Buffer.ByteLength(table));
    return table;
}`,
};

const RESERVED = wordSet(`
  abstract as await base bool break byte case catch char checked class const continue decimal default delegate do double
  else enum event explicit extern false finally fixed float for foreach goto if implicit in int interface internal is lock
  long namespace new null object operator out override params private protected public readonly ref return sbyte sealed
  short sizeof stackalloc static string struct switch this throw true try typeof uint ulong unchecked unsafe ushort using
  var virtual void volatile while Array BitConverter Buffer Convert Equals FieldOffset Finalize GetHashCode GetType
  LayoutKind Main Math MemberwiseClone ReferenceEquals StructLayout System T ThreadStatic ThreadStaticAttribute ToString`);

function literal(value: number, type: Type): Code {
  if (type === 'bool') return atom(String(value !== 0));
  if (type === 'i32') return atom(value === -0x80000000 ? 'int.MinValue' : integerDigits(value));
  if (Number.isFinite(value)) return atom(floatDigits(value, type) + (type === 'f32' ? 'f' : ''));
  return atom(`${TYPES[type]}.${value > 0 ? 'PositiveInfinity' : value < 0 ? 'NegativeInfinity' : 'NaN'}`);
}

const typed = ({ name, type }: Typed): string => `${TYPES[type]} ${name}`;

function wordsOf(items: Items): string[] {
  const words = new BigUint64Array(Math.ceil(items.byteLength / 8));
  new Uint8Array(words.buffer).set(bytesOf(items));
  return Array.from(words, (word) => `0x${word.toString(16)}`);
}

function defineTable({ name, type, items }: PrintedTable, asText: boolean): string[] {
  const item = ITEM_TYPES[items.constructor.name] ?? TYPES[type];
  const start = `static readonly ${item}[] ${name} =`;
  if (items.length <= LONGEST_LIST) {
    const numbers = Array.from(items, (number) => literal(type === 'i32' ? number | 0 : number, type).text);
    return [`${start} {`, ...indented(wrapped(numbers)), '};'];
  }
  const unpack = `${start} Unpack(new ${item}[${items.length}],`;
  if (!asText) return [`${unpack} new ulong[] {`, ...wrapped(wordsOf(items), 4000), '});'];
  // Base64 ignores the line ends, and a sum of so many strings would take a compiler minutes.
  return [`${unpack} Convert.FromBase64String(@"`, ...base64Lines(bytesOf(items)), '"));'];
}

export function dialect(words: string[]): Dialect {
  const isTaken = (name: string): boolean => RESERVED.has(name) || Object.hasOwn(HELPERS, name);
  const className = pascalCase(isTaken(pascalCase(words)) ? [...words, 'terrain'] : words);
  const arrays: string[] = [];
  return {
    float64: true,
    isReserved: (name) => isTaken(name) || name === className,
    globalName: pascalCase,
    literal,
    operation(operator, type, operands, from) {
      const [a, b] = operands;
      if (operator === 'convert') return type === 'i32' ? call('ToInt', a) : prefix(`(${TYPES[type]})`, a);
      if (operator === 'bits') return call(from === 'f32' ? 'FloatBits' : 'BitsFloat', a);
      if (operator === 'lowBits') return prefix('(int)', call('BitConverter.DoubleToInt64Bits', a));
      if (operator === 'least' || operator === 'greatest') return call(pascalCase([operator]), a, b);
      if (operator === '>>>') return prefix('(int)', infix(prefix('(uint)', a), '>>', b));
      const code =
        operator in FROM_MATH
          ? call(`Math.${FROM_MATH[operator]}`, ...operands)
          : plainOperation(operator, operands);
      return type === 'f32' && NEEDING_CASTS.has(operator) ? prefix('(float)', code) : code;
    },
    lookup({ name, items }, index) {
      const item = call('ItemAt', atom(name), index);
      return items.constructor.name in ITEM_TYPES ? prefix('(int)', item) : item;
    },
    setting: ({ name }) => atom(name),
    declare: (local, value) => `${typed(local)} = ${value.text};`,
    // Each thread keeps its arrays, so that sampling makes no garbage.
    declareArray({ name, type }, length) {
      const kept = `${name}_kept${arrays.length}`;
      arrays.push(`[ThreadStatic] static ${TYPES[type]}[] ${kept};`);
      return `${TYPES[type]}[] ${name} = ${kept} ?? (${kept} = new ${TYPES[type]}[${length}]);`;
    },
    receive: ({ name }, operands, locals) => [
      `${call(name, ...operands, ...locals.map((local) => atom(`out ${typed(local)}`))).text};`,
    ],
    define({ name, isPublic, parameters, results }, body, values) {
      const outs = results.length > 1 ? results : [];
      const list = [...parameters.map(typed), ...outs.map((result) => `out ${typed(result)}`)].join(', ');
      const ending = outs.map((result, index) => `${result.name} = ${values[index].text};`);
      return [
        `${isPublic ? 'public ' : ''}static ${outs.length > 0 ? 'void' : TYPES[results[0].type]} ${name}(${list}) {`,
        ...indented([...body, ...(outs.length > 0 ? ending : [`return ${values[0].text};`])]),
        '}',
      ];
    },
    file({ comment, settings, tables, functions }) {
      let bytes = 0;
      const isPacked = tables.some(({ items }) => items.length > LONGEST_LIST);
      const members = paragraphs(
        settings.flatMap((setting) => [
          ...setting.comment,
          `public static ${typed(setting)} = ${initialOf(setting, literal)};`,
        ]),
        helpersFor(functions.join('\n') + (isPacked ? 'Unpack()' : ''), HELPERS),
        arrays,
        ...functions,
        ...tables.map((table) => defineTable(table, (bytes += table.items.byteLength) <= MOST_BYTES_AS_TEXT)),
      );
      const code = paragraphs(
        [
          ...comment,
          '// Its hashes overflow on purpose, so leave arithmetic unchecked, as it is by default.',
        ],
        ['using System;', 'using System.Runtime.InteropServices;'],
        '#pragma warning disable 1718 // A number is compared with itself to find NaN.',
        [`public static class ${className} {`, ...indented(members.trimEnd().split('\n')), '}'],
      );
      return { code };
    },
  };
}
