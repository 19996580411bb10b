// Measurements that need a process of their own: cold starts, and peak memory.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const PRINT_PEAK =
  "data:text/javascript,import{isMainThread as m}from'node:worker_threads';m&&process.on('exit',()=>console.log(process.resourceUsage().maxRSS))";

/** Runs a script that prints JSON. */
export function inNewProcess(url, ...args) {
  return JSON.parse(execFileSync(process.execPath, [fileURLToPath(url), ...args], { encoding: 'utf8' }));
}

export async function inTemporaryFolder(work) {
  const folder = mkdtempSync(join(tmpdir(), 'terraloom-'));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The time and peak memory of the whole of `terraloom render`, workers included. */
export function measureRender(...args) {
  const start = performance.now();
  const kilobytes = execFileSync(
    process.execPath,
    ['--import', PRINT_PEAK, 'dist/node/cli.js', 'render', ...args],
    {
      stdio: 'pipe',
    },
  );
  return { seconds: (performance.now() - start) / 1000, megabytes: Number(kilobytes) / 1024 };
}
