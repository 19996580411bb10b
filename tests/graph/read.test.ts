import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { registry } from '../../nodes/index.ts';
import { TerraloomError } from '../../src/graph/errors.ts';
import { LIMITS } from '../../src/graph/limits.ts';
import { parseNumber } from '../../src/graph/params.ts';
import { readGraph, readGraphText } from '../../src/graph/read.ts';
import { writeGraph } from '../../src/graph/write.ts';
import { CONTRACT, graphOf } from '../support/graphs.ts';

const read = (source) => readGraphText(source, registry);
const TEXT = JSON.stringify(
  { ...CONTRACT, nodes: { ...CONTRACT.nodes, x: { type: 'position.x', label: 'Höhe 山 🌋' } } },
  null,
  2,
);

function changed(change) {
  const graph = structuredClone(CONTRACT);
  change(graph, graph.nodes);
  return JSON.stringify(graph);
}

test('a file with only what is required gets every default', () => {
  const graph = read(JSON.stringify(graphOf({ n: { type: 'noise.perlin' } })));
  expect(graph).toMatchObject({ seed: 0, world: { size: 4000, height: 800, seaLevel: 0.2 } });
  expect(graph.nodes.n.params).toEqual({
    frequency: 4,
    octaves: 8,
    gain: 0.5,
    lacunarity: 2,
    fractal: 'fbm',
    seed: 0,
    tileable: 'no',
  });
});

test.each([
  ['UTF-8', Buffer.from(TEXT)],
  ['a byte-order mark', Buffer.from(`\uFEFF${TEXT}`)],
  ['a byte-order mark left in the text', `\uFEFF${TEXT}`],
  ['UTF-16', Buffer.from(`\uFEFF${TEXT}`, 'utf16le')],
  ['big-endian UTF-16', Buffer.from(`\uFEFF${TEXT}`, 'utf16le').swap16()],
  ['UTF-16 without a mark', Buffer.from(TEXT, 'utf16le')],
  ['big-endian UTF-16 without a mark', Buffer.from(TEXT, 'utf16le').swap16()],
  ['CRLF and tabs', `\r\n${TEXT.replaceAll('\n', '\r\n').replaceAll('  ', '\t')}\r\n`],
  ['an ArrayBuffer', new TextEncoder().encode(TEXT).buffer],
])('a file with %s reads as a clean one does', (_name, source) => {
  expect(read(source)).toEqual(read(TEXT));
  expect(read(source).nodes.x.label).toBe('Höhe 山 🌋');
});

describe('bad input is refused with its cause and place', () => {
  test.each([
    ['empty', ' \n', /is empty/],
    ['empty bytes', new Uint8Array(), /is empty/],
    ['a picture', Buffer.from('89504e470d0a1a0a0000000d49484452', 'hex'), /binary data/],
    ['a web page', '<!doctype html>', /not a Terraloom graph/],
    ['other JSON', '{"name": "x"}', /not a Terraloom graph: it has no "format"/],
    ['a list', '[1]', /not a Terraloom graph/],
    ['a missing comma', '{\r\n"a": 1\r\n  "b": 2}', /Line 3, column 3: .*comma is missing/],
    ['a comma too many', '{"a": 1,}', /comma too many/],
    ['a repeated id', TEXT.replace('"rough": {', '"hills": {'), /Line \d+.*"hills" appears twice/],
    ['a code page', Buffer.from(TEXT, 'latin1'), /Line \d+ is not valid UTF-8/],
    ['bottomless JSON', '['.repeat(100_000), /nested more than/],
    ['__proto__', TEXT.replace('"x": {', '"__proto__": {'), /reserved/],
    ['a newer version', changed((graph) => (graph.version = 3)), /version 3, from a newer Terraloom/],
    ['no version', changed((graph) => delete graph.version), /"version"/],
    ['no nodes', changed((graph) => delete graph.nodes), /"nodes": this field is missing/],
    ['a bad world', changed((graph) => (graph.world.size = -1)), /"world.size": -1 is out of range/],
    ['a bad seed', changed((graph) => (graph.seed = 'x')), /"seed": expected a number/],
    ['no type', changed((_, nodes) => delete nodes.hills.type), /Node "hills", field "type"/],
    [
      'a misspelt field',
      changed((_, nodes) => (nodes.rough.parms = {})),
      /Node "rough", field "parms".*Did you mean "params"/,
    ],
    ['a bad position', changed((_, nodes) => (nodes.hills.position = [1])), /Node "hills", field "position"/],
    [
      'a full stop in an id',
      changed((_, nodes) => (nodes['a.b'] = { type: 'position.x' })),
      /Node "a.b": .*full stop/,
    ],
    [
      'an unknown input',
      changed((_, nodes) => (nodes.sum.inputs.third = 'hills')),
      /Node "sum", input "third": Add has no such input. Choose from: a, b/,
    ],
    [
      'an unknown output',
      changed((_, nodes) => (nodes.sum.inputs.a = 'hills.flow')),
      /Node "sum", input "a": node "hills" has no output "flow"/,
    ],
    [
      'a dangling wire',
      changed((_, nodes) => (nodes.sum.inputs.a = 'hils')),
      /Node "sum", input "a": .*"hils".*Did you mean "hills"/,
    ],
    [
      "a wire to a name of Object's",
      changed((_, nodes) => (nodes.sum.inputs.a = 'constructor')),
      /no such node/,
    ],
    [
      'a wire that is a number',
      changed((_, nodes) => (nodes.sum.inputs.a = 1)),
      /Node "sum", input "a": expected text/,
    ],
    [
      'an unknown parameter',
      changed((_, nodes) => (nodes.hills.params.octave = 2)),
      /Node "hills", parameter "octave".*Did you mean "octaves"/,
    ],
    [
      'text for a number',
      changed((_, nodes) => (nodes.hills.params.frequency = '4')),
      /Node "hills", parameter "frequency": expected a number, but found "4"/,
    ],
    [
      'null for a number',
      changed((_, nodes) => (nodes.hills.params.frequency = null)),
      /parameter "frequency": expected a number/,
    ],
    [
      'a number out of range',
      changed((_, nodes) => (nodes.hills.params.octaves = 99)),
      /Node "hills", parameter "octaves": 99 is out of range; it must be from 1 to 20/,
    ],
    [
      'a number too large for JSON',
      TEXT.replace('"frequency": 4', '"frequency": 1e999'),
      /"frequency": Infinity is out of range/,
    ],
    ['a fraction for a count', changed((_, nodes) => (nodes.hills.params.octaves = 2.5)), /whole number/],
    [
      'an unknown choice',
      changed((_, nodes) => (nodes.hills.params.fractal = 'Ridged')),
      /parameter "fractal".*Did you mean "ridged"/,
    ],
    ['a cycle', changed((_, nodes) => (nodes.sum.inputs.b = 'height')), /cycle: sum → soft → height → sum/],
    ['a node wired to itself', changed((_, nodes) => (nodes.sum.inputs.b = 'sum')), /cycle: sum → sum/],
  ])('%s', (_name, source, message) => {
    expect(() => read(source)).toThrow(TerraloomError);
    expect(() => read(source)).toThrow(message);
  });

  test('a file that is cut off anywhere', () => {
    const bytes = Buffer.from(TEXT);
    for (let length = 1; length < bytes.length; length++)
      expect(() => read(bytes.subarray(0, length)), `at ${length}`).toThrow(/cut off/);
  });

  test('a file over the limit', () => {
    expect(() => read(new Uint8Array(LIMITS.fileBytes + 1))).toThrow(/257 MB, over the limit of 256 MB/);
  });

  test('a wire between ports of different types', () => {
    const nodes = { p: { type: 'colour.layer' }, soft: { type: 'filter.smooth', inputs: { in: 'p' } } };
    expect(() => readGraph(graphOf(nodes), registry)).toThrow(/takes type field, but "p" gives type colour/);
  });

  test('any value in any place gives a graph or an error of ours', () => {
    const places = (value, path = []) => [
      path,
      ...(typeof value === 'object'
        ? Object.keys(value).flatMap((key) => places(value[key], [...path, key]))
        : []),
    ];
    fc.assert(
      fc.property(
        fc.constantFrom(...places(CONTRACT).slice(1)),
        fc.jsonValue({ maxDepth: 2 }),
        (path, value) => {
          const text = changed(
            (graph) => (path.slice(0, -1).reduce((inner, key) => inner[key], graph)[path.at(-1)] = value),
          );
          let outcome = 'read';
          try {
            read(text);
          } catch (error) {
            outcome = String(error);
          }
          expect(outcome).toMatch(/^(read$|TerraloomError: (Node|Field|This is not|The file is of|Line))/);
        },
      ),
      { numRuns: 1500 },
    );
  });
});

describe('writing', () => {
  test('keeps a node of unknown type, the wires to and from it, and fields that it does not know', () => {
    const alien = {
      type: 'future.thing',
      params: { curve: [[0, 1], { a: null }] },
      inputs: { whatever: 'hills' },
      colour: 'red',
    };
    const text = changed((graph, nodes) => {
      Object.assign(nodes, { alien });
      nodes.sum.inputs.b = 'alien.wear';
      graph.author = 'me';
    });
    const saved = JSON.parse(writeGraph(read(text), registry));
    expect([saved.nodes.alien, saved.nodes.sum.inputs.b, saved.author]).toEqual([alien, 'alien.wear', 'me']);
  });

  test('does not depend on the order of keys', () => {
    const reversed = JSON.stringify(JSON.parse(TEXT), (_key, value) =>
      value?.constructor === Object ? Object.fromEntries(Object.entries(value).toReversed()) : value,
    );
    expect(writeGraph(read(reversed), registry)).toBe(writeGraph(read(TEXT), registry));
  });
});

test.each([
  ['0,5', 0.5],
  ['0,125', 0.125],
  [' −2.5e1 ', -25],
  ['.5', 0.5],
  ['1,000', undefined],
  ['', undefined],
  ['0x10', undefined],
  ['1e999', undefined],
])('%j is typed for %s', (text, value) => {
  expect(parseNumber(text)).toBe(value);
});
