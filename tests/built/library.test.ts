import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { CONTRACT, example } from '../support/graphs.ts';

/** Runs a user's program against the built package, on real worker threads. */
function program(body) {
  const source = `import { parseGraph, render, stringifyGraph } from 'terraloom';
    import { readFileSync } from 'node:fs';
    import { createHash } from 'node:crypto';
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
    expect(
      program(`console.log(JSON.stringify(stringifyGraph(parseGraph(readFileSync('graphs/${name}')))));`),
    ).toBe(example(name.replace('.json', '')));
  },
);

test('version 1 files give the terrain that they always gave', () => {
  const hashes = JSON.parse(readFileSync('tests/frozen/hashes.json', 'utf8'));
  const result = program(`const hashes = {};
    for (const name of ${JSON.stringify(Object.keys(hashes))}) {
      const [file, output] = name.split('#');
      const { data } = await render(parseGraph(readFileSync('tests/frozen/' + file)), { size: 129, output });
      hashes[name] = createHash('sha256').update(data).digest('hex').slice(0, 16);
    }
    console.log(JSON.stringify(hashes));`);
  expect(Object.keys(result).length).toBeGreaterThan(20);
  expect(result).toEqual(hashes);
});

test.each(['browser', 'node'])('the %s library holds neither React nor three.js', (target) => {
  const licences = readFileSync(`dist/${target}/third-party-licences.md`, 'utf8');
  expect(licences).toMatch(/^## comlink/m);
  expect(licences).not.toMatch(/^## (react|three)/m);
});
