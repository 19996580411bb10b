import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';

const from = (file) => JSON.stringify(resolve('src/kernels', file));
const PREAMBLE = [
  `import { calculate, calculateOne } from ${from('math/arithmetic.ts')};`,
  `import { addressOf } from ${from('runtime/address.ts')};`,
  `import { scratch, simd } from ${from('runtime/wasm.ts')};`,
  'const [array] = scratch(8), at = addressOf(array), numbers: number[] = [2, 2, 4];',
];

const WRONG_TYPE = 'TS2345';
const WRONG_COUNT = 'TS2554';
const OPEN_SPREAD = 'TS2556';
const CALLS = {
  'simd().packRows(at, addressOf(array.subarray(4)), 2, 2, 4)': undefined,
  'simd().packRows(at, array.length, 2, 2, 4)': WRONG_TYPE,
  'simd().packRows(at, at, at, 2, 4)': WRONG_TYPE,
  'simd().packRows(at, at, 2, 2)': WRONG_COUNT,
  'simd().packRows(at, at, 2, 2, 4, 4)': WRONG_COUNT,
  'simd().packRows(at, at, ...numbers)': OPEN_SPREAD,
  'addressOf(new Float32Array(8))': WRONG_TYPE,
  'addressOf(array.slice())': WRONG_TYPE,
  "calculate('clamp', array, array, 0, 1)": undefined,
  "calculate('clamp', array, array, 0)": WRONG_COUNT,
  "calculate('clamp', array, ...numbers)": OPEN_SPREAD,
  "calculate('packRows', array, array)": WRONG_TYPE,
  "calculateOne('power', 2)": WRONG_COUNT,
};

test('a wrong call of a kernel does not compile', () => {
  const folder = mkdtempSync(join(tmpdir(), 'terraloom-calls-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const calls = Object.keys(CALLS);
  writeFileSync(join(folder, 'calls.ts'), [...PREAMBLE, ...calls].join(';\n'));
  const flags = '--noEmit --strict --skipLibCheck --allowImportingTsExtensions --target es2023'.split(' ');
  const compiler = resolve('node_modules/typescript/bin/tsc');
  const { stdout } = spawnSync(process.execPath, [compiler, 'calls.ts', ...flags], {
    cwd: folder,
    encoding: 'utf8',
  });
  const errors = [...stdout.matchAll(/^calls\.ts\((\d+),\d+\): error (\w+)/gm)].map(([, line, code]) => [
    calls[line - 1 - PREAMBLE.length],
    code,
  ]);
  expect(Object.fromEntries(errors)).toEqual(CALLS);
});
