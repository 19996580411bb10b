// Tables come back from each target's packing with every bit, and are never read out of bounds.
import { describe, expect, test } from 'vitest';
import { registry } from '../../nodes/index.ts';
import { input } from '../../src/compile/graph-tracer.ts';
import { TARGETS } from '../../src/compile/targets.ts';
import { Random } from '../../src/kernels/random/random.ts';
import { link } from '../../src/language/text/link.ts';
import { Outliner } from '../../src/language/text/outliner.ts';
import { printText } from '../../src/language/text/printer.ts';
import { nodeCase, rendered, SIZE } from '../support/compile-cases.ts';
import { runCompiled, runUnits, TOOLS } from '../support/compiled.ts';

const KINDS = [
  Float32Array,
  Float64Array,
  Int32Array,
  Uint32Array,
  Int16Array,
  Uint16Array,
  Int8Array,
  Uint8Array,
];
/** The samples' indices run from here to beyond the end of a table of 1000. */
const FIRST = -40;

function filled(Kind, length) {
  const random = new Random(length);
  return Kind.from({ length }, () => random.between(-4e9, 4e9));
}

async function unitOf(target, tables) {
  const tracer = new Outliner({ float64: true });
  const { builder } = tracer;
  for (const [index, items] of tables.entries()) {
    const [x, y] = [input('x'), input('y')];
    tracer.outline({ name: `read${index}`, isPublic: true, parameters: [x, y] }, () => {
      const place = builder.apply(
        '+',
        'i32',
        builder.apply('*', 'i32', y, SIZE),
        builder.apply('+', 'i32', x, FIRST),
      );
      return builder.convert(builder.lookup(builder.tableOf(items), place), 'f32');
    });
  }
  const dialect = (await TARGETS[target].load()).dialect(['u0']);
  return {
    name: 'u0',
    file: `u0${TARGETS[target].extension}`,
    code: printText(link(tracer.routines), dialect, []).code,
    calls: tables.map((_, index) => dialect.globalName([`read${index}`], 'public')),
    settings: [],
    region: { x: 0, y: 0, size: SIZE - 1 },
  };
}

describe.each(['C', 'C#', 'JavaScript'])('%s @slow', (tool) => {
  const { target, isPresent } = TOOLS[tool];

  test.skipIf(!isPresent)('reads short and packed tables of every type', async () => {
    const packed = KINDS.flatMap((Kind) => [filled(Kind, 7), filled(Kind, 1000)]);
    // The last is more than C# may hold as text.
    const tables = [...packed, filled(Float32Array, 1_200_000)];
    const [samples] = await runUnits(tool, [await unitOf(target, tables)]);
    for (const [index, items] of tables.entries()) {
      const read = items instanceof Uint32Array ? new Int32Array(items.buffer) : items;
      const itemAt = (_, at) => read[Math.max(0, Math.min(at + FIRST, items.length - 1))];
      expect(samples[index]).toEqual(Float32Array.from({ length: SIZE * SIZE }, itemAt));
    }
  });

  test.skipIf(!isPresent)("gives render's samples of every filter, at the size of the bake", async () => {
    const filters = registry.all.filter(({ method }) => method === 'filter');
    const cases = filters.map((filter) => ({ ...nodeCase(filter), region: { x: 0, y: 0, size: 1 } }));
    const results = await runCompiled(tool, cases, { bakeSize: SIZE });
    for (const [index, given] of cases.entries())
      for (const [at, name] of given.outputs.entries())
        expect(results[index][at], `${given.name}: ${name}`).toEqual(await rendered(given, name));
  });
});
