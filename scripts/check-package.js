// Installs the package outside the checkout, from a tarball and from a git URL, and uses it as its users do.
// The git URL gives the last commit, so commit first.
import { chromium } from '@playwright/test';
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import sirv from 'sirv';
import { BROWSER_FLAGS, findBrowser } from './find-browser.js';

const PROGRAM = `
import { exportGraph, graphFromHeightmap, parseGraph, readHeightmap, render, type Graph } from 'terraloom';

export async function roundTrip(text: string): Promise<string> {
  const graph: Graph = parseGraph(text);
  const { bytes } = await exportGraph(graph, { size: 33, format: 'tif' });
  const { data } = await render(graphFromHeightmap(await readHeightmap(bytes, 'a.tif')), { size: 9 });
  await render(graph, { size: [9, 5], region: { x: 0, y: 0, size: [1, 0.5] } });
  // @ts-expect-error The types must be more than "any".
  await render(graph, { size: '9' }).catch(() => undefined);
  return data.join();
}`;

/** With no top-level await, so that it can be bundled as CommonJS too. */
const BUNDLED = `
import { readFileSync } from 'node:fs';
import { roundTrip } from './program.js';

roundTrip(readFileSync(process.argv[2], 'utf8')).then(console.log);`;

const BUNDLERS = ['esbuild@0', 'webpack@5', 'webpack-cli@6'];

/** As a module and as CommonJS. */
const WEBPACK_CONFIG = `
export default ['mjs', 'cjs'].map((extension) => ({
  entry: './bundled.js',
  target: 'node20',
  mode: 'production',
  experiments: { outputModule: extension === 'mjs' },
  output: {
    module: extension === 'mjs',
    path: process.cwd() + '/out',
    filename: 'webpack.' + extension,
    chunkFilename: '[id].' + extension,
  },
}));`;

const root = resolve('.');
const scratch = mkdtempSync(join(tmpdir(), 'terraloom-package-'));
const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });
const browser = await chromium.launch({ executablePath: findBrowser(), args: BROWSER_FLAGS });

async function expectOnPage(url, selector, pattern) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  await page.goto(url);
  await page.locator(selector).filter({ hasText: pattern }).first().waitFor({ timeout: 60_000 });
  await page.close();
}

/** Each bundle must run where the package is not installed, as it is once deployed. */
function checkBundlers(app) {
  run(app, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', '--loglevel=error', ...BUNDLERS);
  writeFileSync(join(app, 'bundled.js'), BUNDLED);
  writeFileSync(join(app, 'webpack.config.mjs'), WEBPACK_CONFIG);
  const esbuild = 'esbuild bundled.js --bundle --platform=node --log-level=warning'.split(' ');
  run(app, 'npx', ...esbuild, '--format=esm', '--outfile=out/esbuild.mjs');
  run(app, 'npx', ...esbuild, '--minify', '--outfile=out/esbuild.cjs');
  run(app, 'npx', 'webpack', '--fail-on-warnings');
  const graph = join(root, 'graphs/dunes.json');
  const unbundled = run(app, process.execPath, 'bundled.js', graph);
  const deployed = join(scratch, 'deployed');
  cpSync(join(app, 'out'), deployed, { recursive: true });
  rmSync(app, { recursive: true });
  for (const bundle of ['esbuild.mjs', 'esbuild.cjs', 'webpack.mjs', 'webpack.cjs'])
    assert.equal(run(deployed, process.execPath, bundle, graph), unbundled, bundle);
  console.log('Bundled for Node by esbuild and webpack, as a module and as CommonJS, the library works.');
}

async function check(name, source) {
  const app = join(scratch, name);
  cpSync('examples/streaming', app, {
    recursive: true,
    filter: (path) => !/node_modules|dist|package-lock/.test(path),
  });
  const manifest = JSON.parse(readFileSync(join(app, 'package.json'), 'utf8'));
  manifest.dependencies.terraloom = source;
  writeFileSync(join(app, 'package.json'), JSON.stringify(manifest));
  run(app, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', '--loglevel=error');
  const command = join(app, 'node_modules/.bin/terraloom');
  const graph = 'node_modules/terraloom/graphs/dunes.json';

  run(app, command, 'render', graph, '-o', 'dunes.r16', '--size', '65');
  assert.equal(statSync(join(app, 'dunes.r16')).size, 2 * 65 * 65);
  assert.ok(
    JSON.parse(readFileSync(join(app, 'node_modules/terraloom/dist/graph.schema.json'), 'utf8')).definitions,
  );

  assert.match(
    readFileSync(join(app, 'node_modules/terraloom/blender/terraloom_import.py'), 'utf8'),
    /bl_info/,
  );

  const editor = spawn(command, ['--no-open', '--port', '0'], {
    cwd: app,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  try {
    await expectOnPage(/http\S+/.exec(await once(editor.stdout, 'data'))[0], '.node footer', / to /);
  } finally {
    editor.kill();
  }

  writeFileSync(join(app, 'program.ts'), PROGRAM);
  run(
    app,
    process.execPath,
    join(root, 'node_modules/typescript/bin/tsc'),
    'program.ts',
    '--strict',
    '--module',
    'nodenext',
    '--target',
    'es2023',
  );
  const call = `import('./program.js').then((program) => program.roundTrip(fs.readFileSync('${graph}', 'utf8'))).then(console.log)`;
  assert.equal(
    run(app, process.execPath, '-e', call).split(',').map(Number).filter(Number.isFinite).length,
    81,
  );

  run(app, 'npm', 'run', 'build', '--', '--logLevel', 'error');
  const host = createServer(sirv(join(app, 'dist')));
  await once(host.listen(0, '127.0.0.1'), 'listening');
  try {
    await expectOnPage(`http://127.0.0.1:${host.address().port}/`, '#status', /\d\d chunks/);
  } finally {
    host.closeAllConnections();
    host.close();
  }
  console.log(`Installed from a ${name}: the command, the editor, the types and a Vite app work.`);
  return app;
}

try {
  const tarball = run(
    root,
    'npm',
    'pack',
    '--ignore-scripts',
    '--loglevel=error',
    '--pack-destination',
    scratch,
  )
    .trim()
    .split('\n')
    .at(-1);
  checkBundlers(await check('tarball', `file:${join(scratch, tarball)}`));
  await check('git-url', `git+${pathToFileURL(root)}`);
} finally {
  await browser.close();
  rmSync(scratch, { recursive: true, force: true });
}
