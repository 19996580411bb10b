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

/** For each axis, what a coordinate becomes. */
function foldsOf({ keep, mode }: Constants<typeof PARAMS>): ((place: number) => number)[] {
  return [
    ['west', 'east'],
    ['north', 'south'],
  ].map(([low, high]) => {
    if (!keep.includes(low) && !keep.includes(high)) return (place) => place;
    if (mode === 'flip') return (place) => 1 - place;
    return keep.includes(low) ? (place) => Math.min(place, 1 - place) : (place) => Math.max(place, 1 - place);
  });
}

export default defineTransform({
  type: 'transform.mirror',
  label: 'Mirror',
  help: 'Reflects half or a quarter of a terrain onto the rest, as for a fair map; or flips it over.',
  keywords: ['symmetry', 'flip', 'reflect'],
  ...MOVE,
  params: PARAMS,
  reads([west, north, east, south], params) {
    const [across, down] = foldsOf(params);
    const [xs, ys] = [
      [west, east, clamp(0.5, west, east)].map(across),
      [north, south, clamp(0.5, north, south)].map(down),
    ];
    return { bounds: [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)], zoom: 1 };
  },
  move({ xs, ys, params }) {
    const [across, down] = foldsOf(params);
    xs.set(xs.map(across));
    ys.set(ys.map(down));
  },
});
