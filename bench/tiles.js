// The peak memory of the command, for 16 x 16 tiles of 1025 of an eroded terrain.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { report } from './measure.js';

const PRINT_PEAK =
  "data:text/javascript,import{isMainThread as m}from'node:worker_threads';m&&process.on('exit',()=>console.log(process.resourceUsage().maxRSS))";

for (const tiles of [2, 16]) {
  const folder = mkdtempSync(join(tmpdir(), 'terraloom-'));
  const start = performance.now();
  const command = [
    'dist/node/cli.js',
    'render',
    'graphs/alpine.json',
    '-o',
    join(folder, 'alpine.r16'),
    '--tiles',
    String(tiles),
  ];
  const kilobytes = Number(
    execFileSync(process.execPath, ['--import', PRINT_PEAK, ...command], {
      stdio: ['ignore', 'pipe', 'ignore'],
    }),
  );
  report(
    `${tiles} x ${tiles} tiles of 1025`,
    `${((performance.now() - start) / 1000).toFixed(0)} s; peak memory`,
    kilobytes / 1024,
    'MB',
    { atMost: 1024 },
  );
  rmSync(folder, { recursive: true });
}
