// Builds dist/: the static site, the library for browsers and for Node, the command and the types.
import { execFileSync } from 'node:child_process';
import { chmodSync, rmSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'vite';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
await import('./build-kernels.js');
const all = ['node', 'browser', 'site', 'types'];
for (const mode of process.argv.length > 2 ? process.argv.slice(2) : all) {
  if (mode === 'types') {
    rmSync('dist/types', { recursive: true, force: true });
    execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'tsconfig.types.json'], {
      stdio: 'inherit',
    });
  } else {
    await build({ mode, logLevel: 'warn' });
  }
}
chmodSync('dist/node/cli.js', 0o755);
writeFileSync(
  'dist/graph.schema.json',
  execFileSync(process.execPath, ['dist/node/cli.js', 'nodes', '--schema']),
);
