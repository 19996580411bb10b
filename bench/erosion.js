// River erosion on one thread, beside one Perlin heightmap from fastnoise-lite.
import { render } from 'terraloom';
import { graphOf, race, report } from './measure.js';
import { besideReference, fastNoise } from './peers.js';

const erode = (grid) => (seed) => {
  const nodes = {
    noise: { type: 'noise.perlin' },
    rivers: { type: 'erosion.fluvial', params: { grid }, inputs: { in: 'noise' } },
  };
  return render(graphOf(nodes, 'rivers'), { size: grid, seed, threads: 1 });
};

const [peer, small, large] = await race([fastNoise('Perlin'), erode(513), erode(1025)], {
  rounds: 5,
  warmUps: 1,
});
report('River erosion at 513', besideReference(small, peer), small / peer, 'x');
report('River erosion at 1025', besideReference(large, peer), large / peer, 'x', { atMost: 10 });
report(
  'River erosion, 1025 against 513',
  `${large.toFixed(0)} ms against ${small.toFixed(0)} ms`,
  large / small,
  'x',
  { atMost: 5 },
);
