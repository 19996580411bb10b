// The built command, as a user runs it.
import { spawn, spawnSync } from 'node:child_process';
import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const CLI = fileURLToPath(new URL('../../dist/node/cli.js', import.meta.url));

export function newFolder() {
  return mkdtempSync(join(tmpdir(), 'terraloom-'));
}

export function terraloom(cwd, ...args) {
  return spawnSync(process.execPath, [CLI, ...args], { cwd, encoding: 'utf8', timeout: 110_000 });
}

/** Starts the editor's server on a free port. */
export function serve(...args) {
  return serveWith(CLI, ...args);
}

export function serveWith(cli, ...args) {
  const child = spawn(process.execPath, [cli, ...args, '--port', '0', '--no-open'], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  return new Promise((resolve, reject) => {
    child.stdout.once('data', (line) => resolve({ url: /http\S+/.exec(line)[0], stop: () => child.kill() }));
    child.once('exit', (code) => reject(new Error(`The server exited with code ${code}.`)));
  });
}
