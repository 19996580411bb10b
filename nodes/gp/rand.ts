import { defineWorld } from '../../src/graph/definition.ts';
import { SEED } from '../../src/graph/params.ts';
import { hashPair, signedUnit } from '../../src/kernels/random/hash.ts';
import { GIVES_HEIGHTS } from '../grids.ts';
import { PROGRAMME_GRID, TERMINAL } from './_shared.ts';

export default defineWorld({
  type: 'gp.rand',
  label: 'Random heights',
  help: 'A random height at each point of the grid.',
  keywords: ['rand', 'static'],
  ...TERMINAL,
  params: { grid: PROGRAMME_GRID, seed: SEED },
  build({ params: { grid }, seed }) {
    const heights = new Float32Array(grid * grid);
    for (let row = 0; row < grid; row++) {
      const rowSeed = hashPair(seed, row);
      for (let column = 0; column < grid; column++)
        heights[row * grid + column] = 0.5 + 0.5 * signedUnit(hashPair(rowSeed, column));
    }
    return { heights };
  },
  keepsDetail: false,
  ...GIVES_HEIGHTS,
});
