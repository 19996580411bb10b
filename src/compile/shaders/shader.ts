// What all shading languages have in common. Each fills in a `Language`.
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
import type { Dialect, Operator, PrintedSetting, PrintedTable, Typed } from '../../language/text/dialect.ts';
import { commentOf, snakeCase } from '../../language/text/names.ts';
import { integerDigits, paragraphs, plainOperation, wordSet } from '../dialects/shared.ts';
import type { Language, Uniform } from './language.ts';
import { isShaderWord } from './reserved.ts';
import { ROW, shaderFloat, TableFile } from './tables.ts';

/** A longer table goes in the side file, since a graphics card keeps a list in its few registers. */
const LONGEST_LIST = 260;
const CALLED = wordSet('abs sqrt floor ceil trunc min max');
const EXTREMES: Partial<Record<Operator, string>> = { least: 'min', greatest: 'max' };

export function shaderDialect(words: string[], language: Language, tablesFile?: string): Dialect {
  // GLSL keeps these beginnings for itself.
  const start = `${snakeCase(words)}_`.replace(/^(gl|webgl)_/, '$1x_');
  const own = ['tables', 'variables', 'fetch', 'fetch_wide', 'pack'].map((name) => start + name);
  const [storage, block, fetch, fetchWide, pack] = own;
  const { types, functions, hasDefaults } = language;
  const stored = new TableFile();

  const literal = (value: number, type: Type): Code => {
    if (type === 'bool') return atom(String(value !== 0));
    if (type === 'i32') return atom(value === -0x80000000 ? '(-0x7fffffff - 1)' : integerDigits(value));
    const float = shaderFloat(Math.fround(value));
    return language.float?.(float) ?? atom(floatDigits(float, 'f32'));
  };
  const whole = (value: number): Code => literal(value, 'i32');

  function shift(operator: Operator, value: Code, length: Code): Code {
    const isKnown = /^([12]?\d|3[01])$/.test(length.text);
    const signed = isKnown ? length : infix(length, '&', whole(31));
    const unsigned = isKnown ? atom(`${length.text}u`) : call(language.unsigned, signed);
    if (operator === '>>>') return call(types.i32, infix(call(language.unsigned, value), '>>', unsigned));
    return infix(value, operator, language.shiftsByUnsigned ? unsigned : signed);
  }

  const operation: Dialect['operation'] = (operator, type, operands) => {
    if (operator === 'convert') return call(types[type], ...operands);
    if (operator === 'bits') return call(type === 'i32' ? functions.bits : functions.float, ...operands);
    if (operator === 'lowBits') throw new TypeError('A shader has no float64 to take bits from.');
    if (operator === 'nearest') return call(functions.nearest, ...operands);
    if (CALLED.has(operator) || EXTREMES[operator]) return call(EXTREMES[operator] ?? operator, ...operands);
    if (/^(<<|>>)/.test(operator)) return shift(operator, operands[0], operands[1]);
    return language.operation?.(operator, operands, type) ?? plainOperation(operator, operands);
  };

  function initialOf({ kind, type, initial }: PrintedSetting): Code[] {
    if (kind === 'seed') return [initial > -0x80000000 ? atom(String(initial)) : whole(initial)];
    if (kind === 'number')
      return [type === 'i32' ? whole(initial) : atom(floatDigits(Math.fround(initial), 'f32'))];
    // Four digits tell the 256 levels apart.
    const channels = [16, 8, 0].map((bits) => Number((((initial >> bits) & 255) / 255).toFixed(4)));
    return [...channels, 1].map((channel) => literal(channel, 'f32'));
  }

  function uniformOf(setting: PrintedSetting): Uniform {
    const { name, kind, type } = setting;
    const use =
      kind === 'colour'
        ? "In sRGB from 0 to 1. Its alpha says how far it replaces the graph's colour."
        : hasDefaults
          ? ''
          : `Added to the graph's own value, ${setting.initial}.`;
    return {
      name,
      type: kind === 'colour' ? kind : type,
      comment: [...setting.comment, ...commentOf(use)],
      initial: initialOf(setting),
    };
  }

  /** The shader's own functions, by name. */
  function helpers(): Record<string, string> {
    const define = (name: string, parameter: Typed, type: Type, body: string[], result: Code): string => {
      const heading = { name, isPublic: false, parameters: [{ ...parameter, isRead: true }] };
      return language.define({ ...heading, results: [{ name, type }] }, body, [result]).join('\n');
    };
    const at = { name: 'at', type: 'i32' } as const;
    const half = (index: string): Code => call(types.i32, call(fetch, atom(index)));
    const joined = infix(shift('<<', half('at'), whole(16)), '|', half('at + 1'));
    const level = call(types.i32, atom('clamp(channel, 0.0, 1.0) * 255.0 + 0.5'));
    return {
      [fetch]: define(fetch, at, 'f32', [], atom(language.storage(storage).fetch)),
      [fetchWide]: define(fetchWide, at, 'i32', [], joined),
      [pack]: define(pack, { name: 'channel', type: 'f32' }, 'i32', [], level),
    };
  }

  function listOf({ items, ...table }: PrintedTable): string[] {
    const [before, after] = language.list(table, items.length);
    const texts = Array.from(
      items,
      (item) => literal(table.type === 'i32' ? item | 0 : item, table.type).text,
    );
    return [before, indented(wrapped(texts)).join('\n').slice(0, -1), after];
  }

  return {
    float64: false,
    isReserved: (name) => isShaderWord(name) || own.includes(name),
    globalName: (parts, kind, isColour) =>
      start + snakeCase(kind === 'setting' && !isColour && !hasDefaults ? [...parts, 'offset'] : parts),
    literal,
    operation,
    declare: language.declare,
    declareArray: language.declareArray,
    receive: language.receive,
    define: language.define,
    lookup(table, index) {
      const within = call('clamp', index, whole(0), whole(table.items.length - 1));
      if (table.items.length <= LONGEST_LIST) return atom(`${table.name}[${within.text}]`);
      const { isSplit } = stored.placeOf(table);
      const at = infix(atom(table.name), '+', isSplit ? infix(whole(2), '*', within) : within);
      if (isSplit) return call(fetchWide, at);
      return table.type === 'i32' ? call(types.i32, call(fetch, at)) : call(fetch, at);
    },
    setting(setting) {
      const { name, initial } = uniformOf(setting);
      const read = language.member?.(block, name) ?? name;
      if (setting.kind !== 'colour') return hasDefaults ? atom(read) : infix(initial[0], '+', atom(read));
      const [red, green, blue] = ['r', 'g', 'b'].map((channel, index) =>
        call(pack, call(functions.mix, initial[index], atom(`${read}.${channel}`), atom(`${read}.a`))),
      );
      return infix(infix(shift('<<', red, whole(16)), '|', shift('<<', green, whole(8))), '|', blue);
    },
    file({ comment, settings, tables, functions: defined }) {
      const long = tables.filter(({ items }) => items.length > LONGEST_LIST);
      const starts = long.map((table) => language.constant(table.name, stored.placeOf(table).start));
      const name = tablesFile ?? `${storage}.bin`;
      const shape =
        language.loadedAs === 'texture'
          ? `, of ${ROW} x ${stored.rows} texels with one float32 each, unfiltered`
          : '';
      const notes = long.length > 0 ? [`Load ${name} as the ${language.loadedAs} ${storage}${shape}.`] : [];
      const code = paragraphs(
        [...comment, ...notes.flatMap(commentOf)],
        language.prologue ?? [],
        settings.length > 0 ? language.uniforms(settings.map(uniformOf), block) : [],
        long.length > 0
          ? [language.storage(storage).declaration, '// Where each table starts in it.', ...starts]
          : [],
        ...tables.filter((table) => !long.includes(table)).map(listOf),
        ...helpersFor(defined.join('\n'), helpers()),
        ...defined,
        language.epilogue ?? [],
      );
      return { code, notes, files: long.length > 0 ? [{ name, bytes: stored.bytes() }] : [] };
    },
  };
}
