// The whole command, from a graph to a PNG: what a second thread gains, and the peak memory.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { graphOf, median, report } from './measure.js';
import { inTemporaryFolder, measureRender } from './processes.js';

const ALPINE = 'graphs/alpine.json';

await inTemporaryFolder((folder) => {
  const toPng = (graph, flags) => measureRender(graph, '-o', join(folder, 'out.png'), ...flags.split(' '));
  const compareThreads = (name, graph, size, target) => {
    const rounds = [0, 1, 2].map(() =>
      [1, 2].map((threads) => toPng(graph, `--size ${size} --threads ${threads}`)),
    );
    const [one, two] = [0, 1].map((at) => median(rounds.map((round) => round[at].seconds)));
    report(
      `Two threads, ${name} at ${size}`,
      `${two.toFixed(1)} s; one thread ${one.toFixed(1)} s`,
      one / two,
      'x',
      target,
    );
  };
  // Noise costs little, so this is mostly the encoding.
  const perlin = join(folder, 'perlin.json');
  writeFileSync(perlin, JSON.stringify(graphOf({ noise: { type: 'noise.perlin' } }, 'noise')));
  compareThreads('Perlin', perlin, 8193);
  compareThreads('alpine', ALPINE, 4097, { atLeast: 1.5 });

  for (const [name, graph, flags] of [
    ['Perlin at 8193', perlin, ''],
    ['  with --range auto', perlin, '--range auto'],
    ['Alpine at 8193', ALPINE, ''],
    ['  with --range auto', ALPINE, '--range auto'],
    ['  its colours', ALPINE, '--output colour'],
  ]) {
    const { seconds, megabytes } = toPng(graph, `--size 8193 --threads 2 ${flags}`.trim());
    report(name, `${seconds.toFixed(1)} s on two threads; peak memory`, megabytes, 'MB', { atMost: 500 });
  }
});
