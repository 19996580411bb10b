// Runs the real linter, with the project's settings, on a tree of deliberate mistakes.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, posix, resolve } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';

const ORDER = [
  'src/kernels',
  'src/graph',
  'src/formats',
  'nodes',
  'src/engine',
  'src/pictures',
  'src/export',
  'src/evolve',
  'src/workers',
];
const [CLI, EDITOR] = ['src/cli', 'src/editor/shell'];
const ALL = [...ORDER, CLI, EDITOR];

const importOf = (from, to) => [from, `import './${posix.relative(from, to)}/x.ts';`];
const pairs = ALL.flatMap((from) => ALL.map((to) => [from, to]));
const isWrong = ([from, to]) =>
  ALL.indexOf(to) > ALL.indexOf(from) ||
  (from === EDITOR && to === CLI) ||
  (from === 'src/engine' && ['nodes', 'src/formats'].includes(to));

/** A folder, a file's content, and what the linter must say. */
const WRONG = [
  ...pairs.filter(isWrong).map(([from, to]) => [...importOf(from, to), `must not import ${to}.`]),
  ...[
    "import type { X } from '../evolve/x.ts';",
    "export { x } from '../evolve/x.ts';",
    "export * from '../evolve/x.ts';",
    "import '../kernels/../evolve/x.ts';",
    "import '/src/evolve/x.ts';",
    "import x from '../evolve/x.ts?worker';",
    "await import('../evolve/x.ts');",
    'await import(`../evolve/${name}.ts`);',
    "type X = import('../evolve/x.ts').X;",
    "new Worker(new URL('../evolve/x.ts', import.meta.url));",
    "import.meta.glob('../evolve/*.ts');",
    "import.meta.glob(['./*.ts', '../evolve/*.ts']);",
  ].map((code) => ['src/graph', code, 'src/graph must not import src/evolve.']),
  ['src/engine', "import '#spawn';", 'must not import src/workers.'],
  ['src/workers', "import '../index.ts';", 'must not import src/index.ts.'],
  ['src/workers', "import 'terraloom';", 'must not import src/index.ts.'],
  ...['src/workers', EDITOR].map((from) => [from, "import '/src/workers/spawn-node.ts';", '*-node.ts']),
  ['src/editor/state', "import '../canvas/x.ts';", 'src/editor/state must not import src/editor/canvas.'],
  ['src/editor/storage', "import '../state/x.ts';", 'src/editor/storage must not import src/editor/state.'],
  ...['src', 'src/new', 'src/graphics', 'src/editor', 'src/editor/new'].map((from) => [
    from,
    'f();',
    'no layer',
  ]),
  [CLI, "import '../../tests/x.ts';", 'tests/x.ts is in no layer'],
  ...[...ORDER, EDITOR].map((from) => [from, "import 'node:fs';", 'must not import Node.']),
  ['src/export', "import 'fs/promises';", 'must not import Node.'],
  ...[...ORDER, CLI].flatMap((from) =>
    ['react', 'react-dom/client', 'three/addons/x.js'].map((name) => [
      from,
      `import '${name}';`,
      'React or three',
    ]),
  ),
  ...ORDER.flatMap((from) =>
    ['sin', 'pow', 'random'].map((name) => [from, `Math.${name}(x);`, "'Math' is restricted"]),
  ),
];

const RIGHT = [
  ...pairs.filter((pair) => !isWrong(pair)).map((pair) => importOf(...pair)),
  ['src/editor/canvas', "import '../state/x.ts'; import 'react'; import 'three'; Math.sin(x);"],
  [EDITOR, "import '../../../graphs/x.tp?raw'; new URL('../../x', location.href);"],
  [CLI, "import 'node:fs'; import '../index.ts'; import '../workers/spawn-node.ts'; Math.log(x);"],
  ['src/workers', "import 'node:os'; import './engine.ts';", 'x-node.ts'],
  ['src/workers', "import '#spawn'; import 'comlink'; Math.sqrt(x);"],
];

const root = realpathSync(mkdtempSync(join(tmpdir(), 'terraloom-layers-')));
const wrong = WRONG.map(([folder, code, words], index) => ({
  path: `${folder}/wrong-${index}.ts`,
  code,
  words,
}));
const right = RIGHT.map(([folder, code, name], index) => ({
  path: `${folder}/${name ?? `right-${index}.ts`}`,
  code,
}));
let complaints;

beforeAll(() => {
  for (const file of ['.oxlintrc.json', 'package.json', 'scripts/layers.js', 'scripts/lint-plugin.js'])
    cpSync(file, join(root, file));
  for (const { path, code } of [...wrong, ...right]) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), code);
  }
  const linter = resolve('node_modules/oxlint/bin/oxlint');
  const { stdout } = spawnSync(process.execPath, [linter, '--format=json'], { cwd: root, encoding: 'utf8' });
  complaints = JSON.parse(stdout).diagnostics.filter(
    ({ code, severity }) => severity === 'error' && /layers|no-restricted-properties/.test(code),
  );
});
afterAll(() => rmSync(root, { recursive: true }));

const said = ({ path }) => complaints.flatMap(({ filename, message }) => (filename === path ? message : []));

it('refuses each import against the layers, and arithmetic that differs between engines', () => {
  expect(wrong.filter((file) => !said(file).some((message) => message.includes(file.words)))).toEqual([]);
});

it('lets the right ones pass', () => {
  expect(right.flatMap(said)).toEqual([]);
});
