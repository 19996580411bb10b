import { inflateSync } from 'node:zlib';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { registry } from '../../nodes/index.ts';
import { fragmentOf, graphInFragment, SAFE_LINK } from '../../src/formats/link.ts';
import { readGraphText } from '../../src/graph/read.ts';
import { writeGraph } from '../../src/graph/write.ts';
import { example } from '../support/graphs.ts';

const graph = { ...readGraphText(example('alpine'), registry), title: 'Älpli ⛰ <b>' };
const link = fragmentOf(graph, registry);
const opened = (text) => writeGraph(readGraphText(graphInFragment(text), registry), registry);

test('a link holds the whole graph as zlib, and fits the limit', () => {
  const written = writeGraph(graph, registry);
  expect(opened(link)).toBe(written);
  expect(JSON.parse(inflateSync(Buffer.from(link.split('.')[2], 'base64url')))).toEqual(JSON.parse(written));
  expect(link.length).toBeLessThan(SAFE_LINK / 2);
});

test('a link survives the end of a sentence, and a mail program that breaks its line', () => {
  for (const text of [`${link}.`, `${link}).`, `${link.slice(0, 72)}%0D%0A${link.slice(72)}`])
    expect(opened(text)).toBe(opened(link));
});

test('a link that is cut or changed anywhere says that it is damaged', () => {
  fc.assert(
    fc.property(fc.integer({ min: 9, max: link.length - 2 }), (at) => {
      const changed = link.slice(0, at) + (link[at] === 'a' ? 'b' : 'a') + link.slice(at + 1);
      for (const text of [link.slice(0, at), changed]) expect(() => opened(text)).toThrow('damaged');
    }),
  );
  expect(() => opened(link.replace('=1.', '=2.'))).toThrow('newer Terraloom');
});
