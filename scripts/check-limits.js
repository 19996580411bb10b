// Tries each limit in docs/file-format.md just within and just beyond, with the built command. A run is killed when it
// passes its cap on memory or time. It needs Linux, about 3 GB and a few minutes.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

const graph = (nodes, last, rest) =>
  JSON.stringify({
    format: 'terraloom-graph',
    version: 1,
    nodes: { ...nodes, height: { type: 'output', inputs: { in: last } } },
    ...rest,
  });
const NOISE = { n0: { type: 'noise.perlin' } };

function chain(count) {
  const links = Array.from({ length: count - 2 }, (_, index) => [
    `n${index + 1}`,
    { type: 'math.add', inputs: { a: `n${index}` } },
  ]);
  return graph({ ...NOISE, ...Object.fromEntries(links) }, `n${count - 2}`);
}

function nested(depth) {
  const inner = (level) => (level === depth ? NOISE : { n0: { type: 'subgraph', subgraph: `s${level}` } });
  const subgraphs = Array.from({ length: depth }, (_, level) => [
    `s${level}`,
    { nodes: { ...inner(level + 1), out: { type: 'output', inputs: { in: 'n0' } } } },
  ]);
  return graph(inner(0), 'n0', { subgraphs: Object.fromEntries(subgraphs) });
}

const balanced = (count) =>
  count === 1 ? 'x' : count === 2 ? 'sin(x)' : `plus(${balanced((count - 1) >> 1)}, ${balanced(count >> 1)})`;
const pgm = (side) =>
  Buffer.concat([Buffer.from(`P5 ${side} ${side} 255\n`), Buffer.alloc(side * side, 'terrain')]);
const rendering = (size = 129) => ['render', '-o', 'out.r32', '--size', String(size)];
const simulated = (type) => (grid) => [
  'in.json',
  graph(
    { ...NOISE, n1: { type, params: { grid }, ...(type.startsWith('erosion') && { inputs: { in: 'n0' } }) } },
    'n1',
  ),
  rendering(),
];

/** Name, limit, megabytes allowed within it, and the file's name, content and command for a value. */
const CASES = [
  ['samples a side', 8193, 800, (size) => ['in.json', graph(NOISE, 'n0'), rendering(size)]],
  ['nodes', 2000, 400, (count) => ['in.json', chain(count), rendering()]],
  ['subgraph depth', 16, 300, (depth) => ['in.json', nested(depth), rendering()]],
  ['primitives', 2000, 400, (count) => ['in.tp', balanced(count), rendering()]],
  [
    'expression levels',
    200,
    300,
    (depth) => ['in.tp', `${'sin('.repeat(depth - 1)}x${')'.repeat(depth - 1)}`, rendering()],
  ],
  ['simulation grid', 2049, 600, simulated('erosion.fluvial')],
  ['tile map', 1024, 300, simulated('dungeon.maze')],
  ['volume', 256, 300, simulated('volume.strata')],
  ['imported raster', 16385, 3000, (side) => ['in.pgm', pgm(side), ['info', '--json']]],
  [
    'graph file bytes',
    256 * 2 ** 20,
    1600,
    (bytes) => ['in.json', graph(NOISE, 'n0').padEnd(bytes), rendering()],
  ],
];

/** A refusal must come at once, and cost no more than reading the file. */
const BEYOND = { seconds: 5, megabytes: 450 };
const SECONDS = 90;

const folder = mkdtempSync(join(tmpdir(), 'terraloom-limits-'));

async function run([name, content, [command, ...flags]], caps) {
  writeFileSync(join(folder, name), content);
  const started = performance.now();
  const child = spawn(process.execPath, [resolve('dist/node/cli.js'), command, name, ...flags], {
    cwd: folder,
    stdio: ['ignore', 'ignore', 'pipe'],
    timeout: 1000 * caps.seconds,
  });
  let megabytes = 0;
  const watch = setInterval(() => {
    megabytes = Math.max(
      megabytes,
      Number(/VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${child.pid}/status`, 'utf8'))?.[1] ?? 0) / 1000,
    );
    if (megabytes > caps.megabytes) child.kill();
  }, 10);
  const said = child.stderr.toArray();
  const [status] = await once(child, 'exit');
  clearInterval(watch);
  return {
    status,
    megabytes,
    seconds: (performance.now() - started) / 1000,
    message: (await said).join('').trim(),
  };
}

try {
  for (const [name, limit, megabytes, make] of CASES) {
    const within = await run(make(limit), { seconds: SECONDS, megabytes });
    const beyond = await run(make(limit + 1), BEYOND);
    const held =
      within.status === 0 && beyond.status === 1 && /limit|at most|out of range/.test(beyond.message);
    if (!held) process.exitCode = 1;
    const cost = (result) => `${result.seconds.toFixed(1)} s, ${result.megabytes.toFixed(0)} MB`;
    console.log(
      `${held ? 'ok    ' : 'FAILED'} ${name}: ${limit} in ${cost(within)}; one more refused in ${cost(beyond)}`,
    );
    console.log(`       ${held ? '' : `${within.message}\n`}${beyond.message}`);
  }
} finally {
  rmSync(folder, { recursive: true });
}
