import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { parseGraph, render, stringifyGraph, upgradeGraph } from 'terraloom';
import { expect, test } from 'vitest';
import { CONTRACT, example } from '../support/graphs.ts';

/** Runs a user's program against the built package, on real worker threads. */
function program(body) {
  const source = `import { parseGraph, render } from 'terraloom';
    const graph = parseGraph(${JSON.stringify(JSON.stringify(CONTRACT))});
    ${body}`;
  const { status, stdout, stderr } = spawnSync(process.execPath, ['--input-type=module', '-e', source], {
    encoding: 'utf8',
    timeout: 50_000,
  });
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  return JSON.parse(stdout);
}

test('a program that has rendered exits by itself', () => {
  const result = program(`const { width, height, data } = await render(graph, { size: 257, threads: 2 });
    console.log(JSON.stringify([width, height, data.constructor.name, data.buffer.byteLength]));`);
  expect(result).toEqual([257, 257, 'Float32Array', 4 * 257 * 257]);
});

test('an aborted render rejects, and the program goes on', () => {
  const result = program(`const controller = new AbortController();
    const onProgress = (done) => done > 0.5 && controller.abort();
    const error = await render(graph, { size: 8193, signal: controller.signal, onProgress }).catch((error) => error);
    console.log(JSON.stringify([error.name, (await render(graph, { size: 9 })).data.length]));`);
  expect(result).toEqual(['AbortError', 81]);
});

test.each(readdirSync('graphs').filter((name) => name.endsWith('.json')))(
  '%s is as the editor would save it',
  (name) => {
    const text = example(name.replace('.json', ''));
    expect(stringifyGraph(parseGraph(text))).toBe(text);
  },
);

const HASHES = JSON.parse(readFileSync('tests/frozen/hashes.json', 'utf8'));
const FROZEN = [...new Set(Object.keys(HASHES).map((name) => name.split('#')[0]))];

test.each(FROZEN)('the frozen file %s gives the terrain that it always gave @slow', async (file) => {
  const graph = parseGraph(readFileSync(`tests/frozen/${file}`));
  const outputs = Object.keys(graph.nodes).filter((id) => graph.nodes[id].type === 'output');
  expect(outputs.map((output) => `${file}#${output}`).toSorted()).toEqual(
    Object.keys(HASHES)
      .filter((name) => name.startsWith(`${file}#`))
      .toSorted(),
  );
  for (const output of outputs) {
    const { data } = await render(graph, { size: 129, output });
    expect(createHash('sha256').update(data).digest('hex').slice(0, 16), output).toBe(
      HASHES[`${file}#${output}`],
    );
  }
});

const EXAMPLES = readdirSync('graphs').filter((name) => name.endsWith('.json'));
const textOf = (name) => readFileSync(`graphs/${name}`, 'utf8');

test('every example has a frozen copy', () => {
  const copies = new Set(FROZEN.map((name) => readFileSync(`tests/frozen/${name}`, 'utf8')));
  expect(EXAMPLES.filter((name) => !copies.has(textOf(name)))).toEqual([]);
});

test('no example has a superseded node', () => {
  expect(EXAMPLES.filter((name) => upgradeGraph(parseGraph(textOf(name))).upgraded > 0)).toEqual([]);
});

test.each(['browser', 'node'])('the %s library holds neither React nor three.js', (target) => {
  const licences = readFileSync(`dist/${target}/third-party-licences.md`, 'utf8');
  expect(licences).toMatch(/^## comlink/m);
  expect(licences).not.toMatch(/^## (react|three)/m);
});
