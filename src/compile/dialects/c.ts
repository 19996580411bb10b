// One C99 header, which is valid C++ too.
import type { Type } from '../../language/program.ts';
import {
  atom,
  call,
  floatDigits,
  helpersFor,
  indented,
  prefix,
  wrapped,
  type Code,
} from '../../language/text/code.ts';
import type { Dialect, PrintedTable, Typed } from '../../language/text/dialect.ts';
import { snakeCase } from '../../language/text/names.ts';
import { digitsOf, EPILOGUE, HELPERS, packedRows, PROLOGUE, ROW } from './c-support.ts';
import {
  initialOf,
  integerDigits,
  LONGEST_LIST,
  memberOf,
  paragraphs,
  plainOperation,
  wordSet,
} from './shared.ts';

const TYPES = { bool: 'bool', i32: 'int32_t', f32: 'float', f64: 'double' };
const SUFFIXES = { bool: '', i32: 'i', f32: 'f', f64: '' };
const ON_INTEGERS: Record<string, string> = {
  '+': 'iadd',
  '-': 'isub',
  '*': 'imul',
  '<<': 'shl',
  '>>': 'sar',
  '>>>': 'shr',
};
const FROM_MATH: Record<string, string> = {
  abs: 'fabs',
  sqrt: 'sqrt',
  floor: 'floor',
  ceil: 'ceil',
  trunc: 'trunc',
  nearest: 'rint',
};
const EXTREMES = wordSet('min max least greatest');

/** Of C and C++, with the functions that the code calls and the macros of common headers. */
const RESERVED = wordSet(`
  alignas alignof and asm assert auto bitand bitor bool break case catch ceil ceilf char check class compl complex concept
  const consteval constexpr constinit continue decltype default delete do double else enum errno explicit export extern
  fabs fabsf false far float floor floorf for friend goto if inline int interface linux long max memcpy min mutable
  namespace near new noexcept not nullptr operator or private protected public register requires restrict return rint
  rintf short signed sizeof small sqrt sqrtf static stderr stdin stdout struct switch template this throw true trunc
  truncf try typedef typeid typename typeof union unix unsigned using virtual void volatile while xor
  and_eq co_await co_return co_yield const_cast dynamic_cast math_errhandling not_eq or_eq reinterpret_cast static_assert
  static_cast thread_local typeof_unqual xor_eq`);

function literal(value: number, type: Type): Code {
  if (type === 'bool') return atom(String(value !== 0));
  if (type === 'i32') return atom(value === -0x80000000 ? 'INT32_MIN' : integerDigits(value));
  if (!Number.isFinite(value)) return atom(String(value).toUpperCase());
  return atom(floatDigits(value, type) + SUFFIXES[type]);
}

const typed = ({ name, type }: Typed): string => `${TYPES[type]} ${name}`;

function defineTable({ name, type, items }: PrintedTable): string {
  const lines =
    items.length > LONGEST_LIST
      ? [`static const char ${name}[][${ROW + 1}] = {`, ...packedRows(items)]
      : [
          `static const ${TYPES[type]} ${name}[${items.length}] = {`,
          ...indented(
            wrapped(Array.from(items, (item) => literal(type === 'i32' ? item | 0 : item, type).text)),
          ),
        ];
  return [...lines, '};'].join('\n');
}

export function dialect(words: string[]): Dialect {
  const start = `${snakeCase(words)}_`;
  const helpers = Object.fromEntries(
    Object.entries(HELPERS).map((entry) => entry.map((text) => text.replaceAll('@', start))),
  ) as Record<string, string>;
  const helper = (name: string, ...operands: Code[]): Code => call(start + name, ...operands);
  const [settings, guard] = [`${start}settings`, `${start}terrain_h`.toUpperCase()];
  return {
    float64: true,
    isReserved: (name) =>
      RESERVED.has(memberOf(name)) ||
      Object.hasOwn(helpers, name) ||
      name === settings ||
      name.endsWith('_t'),
    globalName: (parts, kind) => (kind === 'setting' ? `${settings}.` : start) + snakeCase(parts),
    literal,
    operation(operator, type, operands, from) {
      const [first] = operands;
      if (operator === 'convert')
        return type === 'i32' ? helper('int', first) : prefix(`(${TYPES[type]})`, first);
      if (operator === 'bits') return helper(from === 'f32' ? 'float_bits' : 'bits_float', first);
      if (operator === 'lowBits') return prefix('(int32_t)', helper('double_bits', first));
      if (operator in FROM_MATH) return call(FROM_MATH[operator] + SUFFIXES[type], first);
      if (EXTREMES.has(operator)) return helper(operator + SUFFIXES[type], ...operands);
      const isPlainShift = operator === '>>' && /^[12]?\d$/.test(operands[1].text);
      if (type === 'i32' && operator in ON_INTEGERS && !isPlainShift)
        return helper(ON_INTEGERS[operator], ...operands);
      return plainOperation(operator, operands);
    },
    lookup({ name, type, items }, index) {
      const within = helper('index', index, atom(String(items.length)));
      if (items.length <= LONGEST_LIST) return atom(`${name}[${within.text}]`);
      const word = helper('unpack', atom(name), atom(String(digitsOf(items))), within);
      if (type === 'f64') return helper('bits_double', word);
      return type === 'f32' ? helper('bits_float', prefix('(int32_t)', word)) : prefix('(int32_t)', word);
    },
    setting: ({ name }) => atom(name),
    declare: (local, value, isMutable) => `${isMutable ? '' : 'const '}${typed(local)} = ${value.text};`,
    declareArray: (local, length) => `${typed(local)}[${length}] = {0};`,
    receive: ({ name }, operands, locals) => [
      ...[...new Set(locals.map(({ type }) => type))].map(
        (type) =>
          `${TYPES[type]} ${locals.flatMap((local) => (local.type === type ? local.name : [])).join(', ')};`,
      ),
      `${call(name, ...operands, ...locals.map((local) => atom(`&${local.name}`))).text};`,
    ],
    define({ name, parameters, results }, body, values) {
      const pointers =
        results.length > 1 ? results.map((result) => ({ ...result, name: `*${result.name}` })) : [];
      const list = [...parameters, ...pointers].map(typed).join(', ') || 'void';
      const ending = pointers.map((pointer, index) => `${pointer.name} = ${values[index].text};`);
      return [
        `static inline ${pointers.length > 0 ? 'void' : TYPES[results[0].type]} ${name}(${list}) {`,
        ...indented(parameters.flatMap((parameter) => (parameter.isRead ? [] : `(void)${parameter.name};`))),
        ...indented([...body, ...(pointers.length > 0 ? ending : [`return ${values[0].text};`])]),
        '}',
      ];
    },
    file(parts) {
      const variables = [
        '// Assign to these between calls. Each source file that includes this header has its own copy.',
        'static struct {',
        ...indented(
          parts.settings.flatMap((setting) => [
            ...setting.comment,
            `${typed({ ...setting, name: memberOf(setting.name) })};`,
          ]),
        ),
        `} ${settings} = {${parts.settings.map((setting) => initialOf(setting, literal)).join(', ')}};`,
      ];
      const code = paragraphs(
        [...parts.comment, `#ifndef ${guard}`, `#define ${guard}`],
        PROLOGUE,
        parts.settings.length > 0 ? variables : [],
        helpersFor(parts.functions.join('\n'), helpers),
        ...parts.tables.map(defineTable),
        ...parts.functions,
        EPILOGUE,
        '#endif',
      );
      return { code };
    },
  };
}
