import { render } from 'terraloom';
import { graphOf, race, report } from './measure.js';

const RADII = [0.002, 0.02, 0.045, 0.2, 1];
const smooth = (radius) =>
  graphOf(
    {
      noise: { type: 'noise.perlin' },
      soft: { type: 'filter.smooth', params: { radius }, inputs: { in: 'noise' } },
    },
    'soft',
  );

const times = await race(
  RADII.map((radius) => (seed) => render(smooth(radius), { size: 2049, seed, threads: 1 })),
);
report(
  `Smooth, radius ${RADII[0]} to ${RADII.at(-1)}`,
  `${times.map((time) => time.toFixed(0)).join(', ')} ms; slowest/first`,
  Math.max(...times) / times[0],
  'x',
);
