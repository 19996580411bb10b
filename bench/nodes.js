// Every node and every example, at 513 and 2049 on one thread. Each runs in a process of its own, for its peak memory.
// A simulation's grid is raised with the size, so 16 times as long is linear.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { parseGraph, render } from 'terraloom';
import { listNodes, nodesAround } from '../scripts/node-samples.js';
import { graphOf, median, race } from './measure.js';
import { fastNoise } from './peers.js';

const SIZES = [513, 2049];

function graphFor(subject, size) {
  if (subject.file) return parseGraph(readFileSync(`graphs/${subject.file}`, 'utf8'));
  const scales = subject.params.find(({ name }) => name === 'grid')?.limits[1] >= 2049;
  return graphOf(
    nodesAround(subject, { type: 'noise.perlin', params: { frequency: 3 } }, scales ? { grid: size } : {}),
    'subject',
  );
}

async function measure(subject) {
  let seed = 0;
  const time = async (size) => {
    const [graph, start] = [graphFor(subject, size), performance.now()];
    await render(graph, { size, seed: ++seed, threads: 1 });
    return performance.now() - start;
  };
  await time(SIZES[0]);
  const small = median([await time(SIZES[0]), await time(SIZES[0]), await time(SIZES[0])]);
  const first = await time(SIZES[1]);
  const megabytes = process.resourceUsage().maxRSS / 1000;
  return { small, large: first < 1000 ? Math.min(first, await time(SIZES[1])) : first, megabytes };
}

if (process.argv[2] === '--one') console.log(JSON.stringify(await measure(JSON.parse(process.argv[3]))));
else {
  const run = (...args) => JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' }));
  const files = readdirSync('graphs').filter((name) => name.endsWith('.json'));
  const [peer] = await race([fastNoise('Perlin')], { rounds: 3 });
  console.log(
    `A 1024 x 1024 Perlin heightmap from fastnoise-lite takes ${peer.toFixed(0)} ms.\n${''.padEnd(38)}${['513 (ms)', '2049 (ms)', 'growth', 'peak MB'].map((title) => title.padStart(11)).join('')}`,
  );
  for (const subject of [...listNodes(), ...files.map((file) => ({ file }))]) {
    const name = subject.file ?? subject.type;
    if (!new RegExp(process.env.ONLY ?? '').test(name)) continue;
    const { small, large, megabytes } = run(fileURLToPath(import.meta.url), '--one', JSON.stringify(subject));
    console.log(
      name.padEnd(38) +
        [small, large, large / small, megabytes].map((value) => value.toFixed(0).padStart(11)).join(''),
    );
  }
}
