import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { newFolder, serve, terraloom } from '../support/command.ts';
import { CONTRACT } from '../support/graphs.ts';

const folder = newFolder();
const file = join(folder, 'my terrain.json');
const route = `/file?path=${encodeURIComponent(file)}`;
let server;

/** Unlike fetch, sends the path and the headers as they are given. */
function send(path, { body, ...options } = {}) {
  const { hostname, port } = new URL(server.url);
  return new Promise((resolve, reject) => {
    request({ hostname, port, path, ...options }, async (response) =>
      resolve({ status: response.statusCode, text: (await response.toArray()).join('') }),
    )
      .on('error', reject)
      .end(body);
  });
}

beforeAll(async () => {
  writeFileSync(file, JSON.stringify(CONTRACT));
  writeFileSync(join(folder, 'other.json'), 'private');
  server = await serve('edit', file);
});

afterAll(() => {
  server.stop();
  rmSync(folder, { recursive: true });
});

test('serves the editor and the file on loopback', async () => {
  expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\?file=/);
  expect((await send('/')).text).toContain('<title>Terraloom</title>');
  expect(JSON.parse((await send(route)).text).nodes).toEqual(CONTRACT.nodes);
});

test('serves no other file', async () => {
  for (const path of [`/file?path=${join(folder, 'other.json')}`, '/../node/cli.js', '/%2e%2e/node/cli.js'])
    expect((await send(path)).status).toBe(404);
});

test('saves a graph to the file, and refuses what is no graph or comes from another site', async () => {
  const body = JSON.stringify({ ...CONTRACT, seed: 5 });
  expect((await send(route, { method: 'PUT', body })).status).toBe(200);
  expect(await send(route, { method: 'PUT', body: '{' })).toMatchObject({
    status: 400,
    text: expect.stringContaining('cut off'),
  });
  for (const headers of [{ origin: 'http://elsewhere.test' }, { host: 'elsewhere.test' }]) {
    expect((await send(route, { method: 'PUT', body: JSON.stringify(CONTRACT), headers })).status).toBe(403);
  }
  expect(readFileSync(file, 'utf8')).toBe(body);
});

test('says so when the port is taken or the file is no graph', () => {
  expect(terraloom(folder, 'edit', '--no-open', '--port', new URL(server.url).port)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('is in use'),
  });
  expect(terraloom(folder, 'edit', 'other.json')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('not a Terraloom graph'),
  });
});
