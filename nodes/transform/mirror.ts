import { defineTransform, type Constants } from '../../src/graph/definition.ts';
import { choice } from '../../src/graph/params.ts';
import { clamp } from '../../src/kernels/math/scalar.ts';
import { MOVE } from './_shared.ts';

const PARAMS = {
  keep: choice({
    label: 'Keep',
    help: 'The part that stays, and is reflected onto the rest.',
    default: 'west',
    options: {
      west: 'West half',
      east: 'East half',
      north: 'North half',
      south: 'South half',
      'north-west': 'North-west quarter',
    },
  }),
  mode: choice({
    label: 'Mode',
    help: 'Reflect makes the world symmetric. Flip swaps the part with its reflection.',
    default: 'reflect',
    options: { reflect: 'Reflect', flip: 'Flip' },
  }),
};

/** What a coordinate becomes, on the axis that runs from the side `low` to the side `high`. */
function folded(place: number, low: string, high: string, { keep, mode }: Constants<typeof PARAMS>): number {
  'use float64';
  if (!keep.includes(low) && !keep.includes(high)) return place;
  if (mode === 'flip') return 1 - place;
  return keep.includes(low) ? Math.min(place, 1 - place) : Math.max(place, 1 - place);
}

export default defineTransform({
  type: 'transform.mirror',
  label: 'Mirror',
  help: 'Reflects half or a quarter of a terrain onto the rest, as for a fair map; or flips it over.',
  keywords: ['symmetry', 'flip', 'reflect'],
  ...MOVE,
  params: PARAMS,
  reads([west, north, east, south], params) {
    const xs = [west, east, clamp(0.5, west, east)].map((x) => folded(x, 'west', 'east', params));
    const ys = [north, south, clamp(0.5, north, south)].map((y) => folded(y, 'north', 'south', params));
    return { bounds: [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)], zoom: 1 };
  },
  move({ at, params }) {
    'use float64';
    return { x: folded(at.x, 'west', 'east', params), y: folded(at.y, 'north', 'south', params) };
  },
});
