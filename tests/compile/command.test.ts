// `terraloom compile`, as a user runs it.
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { newFolder, terraloom } from '../support/command.ts';
import { CONTRACT } from '../support/graphs.ts';

const folder = newFolder();
writeFileSync(join(folder, 'graph.json'), JSON.stringify(CONTRACT));
afterAll(() => rmSync(folder, { recursive: true }));

test('writes the language of the extension, and its notes to standard error', () => {
  const options = '--bake-size 33 --name MyLand --seed 12 --set rough.grid=33 --variable hills.gain'.split(
    ' ',
  );
  const { status, stdout, stderr } = terraloom(folder, 'compile', 'graph.json', '-o', 'land.h', ...options);
  expect([status, stdout]).toEqual([0, '']);
  expect(stderr).toContain('note: Baked at 33 x 33 samples: "soft".');
  expect(stderr).toContain('note: "hills.gain" is not variable');
  expect(readFileSync(join(folder, 'land.h'), 'utf8')).toMatch(
    /seed is 12\.[^]*float my_land_height\(float x, float y\)/,
  );
});

test('two shaders in one folder each keep their own tables', () => {
  for (const [seed, name] of ['one.glsl', 'two.glsl'].entries())
    terraloom(
      folder,
      'compile',
      'graph.json',
      '-o',
      name,
      '--bake-size',
      '33',
      '--set',
      'rough.grid=33',
      '--seed',
      `${seed}`,
    );
  const read = (name) => readFileSync(join(folder, name));
  expect(read('one.glsl').toString()).toContain('Load one.glsl.bin as');
  expect(read('one.glsl.bin').equals(read('two.glsl.bin'))).toBe(false);
});

test.each([
  [['-o', 'bad.txt'], 2, '.cs'],
  [['-o', 'bad.js', '--variable', 'hills.gian'], 1, 'Variable "hills.gian": there is no such parameter'],
])('%j ends with code %i, and writes nothing', (options, code, message) => {
  const { status, stderr } = terraloom(folder, 'compile', 'graph.json', ...options);
  expect([status, stderr]).toEqual([code, expect.stringContaining(message)]);
  expect(readdirSync(folder).filter((name) => name.includes('bad'))).toEqual([]);
});
