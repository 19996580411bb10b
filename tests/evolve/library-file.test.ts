import { expect, test } from 'vitest';
import { readLibrary, writeLibrary } from '../../src/evolve/library-file.ts';
import { example } from '../support/graphs.ts';

const TEXT = writeLibrary([
  { name: 'Vulkan 🌋', text: example('gtp-7') },
  { name: 'Island', text: example('first-terrain') },
]);

test('a library reads back as it was written, in UTF-16 too', () => {
  const expected = [
    { name: 'Vulkan 🌋', graph: JSON.parse(example('gtp-7')) },
    { name: 'Island', graph: JSON.parse(example('first-terrain')) },
  ];
  for (const source of [TEXT, Buffer.from(`\uFEFF${TEXT.replaceAll('\n', '\r\n')}`, 'utf16le')])
    expect(readLibrary(source, 'any.json')).toEqual(expected);
});

test('a graph or a file of expressions is a library too', () => {
  expect(readLibrary(example('gtp-2'), 'rivers.json').map(({ name }) => name)).toEqual(['rivers']);
  expect(readLibrary('# Hills\nfftGen(2)\nx + y', 'two.tp').map(({ name }) => name)).toEqual([
    'Hills',
    'plus(x, y)',
  ]);
});

test.each([
  [TEXT.replace('"version": 1', '"version": 2'), /library is of version 2/],
  [TEXT.replace('"octaves": 3', '"octaves": 0'), /Entry 2, "Island": Node "ridges", parameter "octaves"/],
  ['{"format": "terraloom-library", "version": 1, "entries": [null]}', /Entry 1 has no name/],
  ['{"format": "other"}', /not a Terraloom library/],
])('a bad one is refused with its cause (%#)', (text, message) => {
  expect(() => readLibrary(text, 'bad.json')).toThrow(message);
});
