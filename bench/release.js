// Today's newest versions of some nodes against the first release's, at 1024 x 1024 on one thread.
// The release is built in a temporary folder, unless TERRALOOM_RELEASE names a folder where it has been built.
import { execFileSync, execSync } from 'node:child_process';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import * as today from 'terraloom';
import { listNodes, nodesAround } from '../scripts/node-samples.js';
import { graphOf, race, report } from './measure.js';
import { inTemporaryFolder } from './processes.js';

const RELEASE = '93540b3';
const TYPES = [
  ...['island', 'mountain', 'range', 'volcano', 'canyon'].map((name) => `landform.${name}`),
  'fractal.ridged',
  'mask.slope',
  'colour.thresholds',
];

function build(folder) {
  execFileSync('git', ['archive', '--output', join(folder, 'release.tar'), RELEASE]);
  for (const command of [
    'tar -xf release.tar',
    'npm ci --ignore-scripts --loglevel error',
    'node scripts/build.js node',
  ])
    execSync(command, { cwd: folder, stdio: ['ignore', 'ignore', 'inherit'] });
  return folder;
}

async function compareWith(folder) {
  const release = await import(pathToFileURL(resolve(folder, 'dist/node/index.js')).href);
  const newest = listNodes();
  for (const type of TYPES) {
    const node = newest.find((other) => other.type === type);
    // Each has its default values, and Perlin noise on its input, if it needs one.
    const contender = (library, version) => {
      const nodes = nodesAround({ ...node, version }, { type: 'noise.perlin' }, {});
      const graph = library.parseGraph(JSON.stringify(graphOf(nodes, 'subject')));
      return (seed) => library.render(graph, { size: 1024, seed, threads: 1 });
    };
    const [ours, theirs] = await race([contender(today, node.version), contender(release, undefined)]);
    const detail = `${ours.toFixed(0)} ms; ${RELEASE} ${theirs.toFixed(0)} ms`;
    report(`${type}, version ${node.version}`, detail, theirs / ours, 'x', { atLeast: 2 });
  }
}

const built = process.env.TERRALOOM_RELEASE;
await (built ? compareWith(built) : inTemporaryFolder((folder) => compareWith(build(folder))));
