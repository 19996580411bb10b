// The six agent phases on one thread, beside one Perlin heightmap from fastnoise-lite.
import { render } from 'terraloom';
import { graphOf, race, report } from './measure.js';
import { besideReference, fastNoise } from './peers.js';

const PHASES = ['coastline', 'smoothing', 'beach', 'mountain', 'hill', 'river'];

const island = (grid) => (seed) => {
  const nodes = PHASES.map((name, index) => [
    name,
    { type: `agents.${name}`, params: { grid }, inputs: index > 0 ? { in: PHASES[index - 1] } : {} },
  ]);
  return render(graphOf(Object.fromEntries(nodes), 'river'), { size: grid, seed, threads: 1 });
};

const [peer, small, large] = await race([fastNoise('Perlin'), island(513), island(1025)], {
  rounds: 5,
  warmUps: 1,
});
report('Six agent phases at 513', besideReference(small, peer), small / peer, 'x', { atMost: 3 });
report('Six agent phases at 1025', besideReference(large, peer), large / peer, 'x');
report(
  'Agent phases, 1025 against 513',
  `${large.toFixed(0)} ms against ${small.toFixed(0)} ms`,
  large / small,
  'x',
  { atMost: 6 },
);
