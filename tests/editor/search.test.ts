import { expect, test } from 'vitest';
import { registry } from '../../nodes/index.ts';
import { searchItems } from '../../src/editor/palette/search.ts';

const best = (query) => searchItems(registry.newest, query)[0]?.type;

test.each([
  ['perl', 'noise.perlin'],
  ['pelrin', 'noise.perlin'],
  ['NOISE simplex', 'noise.simplex'],
  ['voronoi', 'noise.worley'],
  ['blur', 'filter.smooth'],
  ['rvr ero', 'erosion.fluvial'],
  ['zzzz', undefined],
])('"%s" finds %s', (query, type) => expect(best(query)).toBe(type));

test('every node is found first by its own name', () => {
  for (const { label, type } of registry.newest) expect(best(label)).toBe(type);
});
