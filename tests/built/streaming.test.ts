// A file that is written in pieces is whole, or as it was.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { streamAtomically } from '../../src/cli/files.ts';
import { newFolder } from '../support/command.ts';

// No graph is read here, and the nodes take long to load.
vi.mock('../../nodes/index.ts', () => ({ registry: undefined }));

let folder, path;
const contents = () => [readdirSync(folder), readFileSync(path, 'utf8')];

beforeEach(() => {
  folder = newFolder();
  writeFileSync((path = join(folder, 'map.png')), 'old');
});
afterEach(() => rmSync(folder, { recursive: true }));

test('the pieces replace the file only once all are there', async () => {
  await streamAtomically(path, async (write) => {
    await write('one, ');
    await write('two');
    expect(readFileSync(path, 'utf8')).toBe('old');
  });
  expect(contents()).toEqual([['map.png'], 'one, two']);
});

test('a failure halfway leaves no trace, and keeps its own message', async () => {
  const listeners = process.listenerCount('SIGHUP');
  const failing = streamAtomically(path, async (write) => {
    await write('one, ');
    throw new Error('Out of luck.');
  });
  await expect(failing).rejects.toThrow(/^Out of luck\.$/);
  expect([...contents(), process.listenerCount('SIGHUP')]).toEqual([['map.png'], 'old', listeners]);
});

test.skipIf(process.platform === 'win32')('Ctrl+C halfway through a PNG leaves no trace', async () => {
  const line = ['render', resolve('graphs/dunes.json'), '-o', path, '--size', '8193', '--threads', '1'];
  const child = spawn(process.execPath, [resolve('dist/node/cli.js'), ...line]);
  await vi.waitFor(() => expect(readdirSync(folder).length).toBe(2), { timeout: 30_000, interval: 10 });
  child.kill('SIGINT');
  expect([await once(child, 'exit'), ...contents()]).toEqual([[null, 'SIGINT'], ['map.png'], 'old']);
});
