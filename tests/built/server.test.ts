import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { connect, createServer } from 'node:net';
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
      resolve({
        status: response.statusCode,
        tag: response.headers.etag,
        text: (await response.toArray()).join(''),
      }),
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

test('does not save over a change on disk, unless the request names it or names nothing', async () => {
  const text = (seed) => JSON.stringify({ ...CONTRACT, seed });
  const save = (seed, tag) => send(route, { method: 'PUT', body: text(seed), headers: { 'if-match': tag } });
  const first = await save(1, (await send(route)).tag);
  const second = await save(2, first.tag);
  expect([first.status, second.status]).toEqual([200, 200]);
  writeFileSync(file, text(3));
  expect([(await save(4, second.tag)).status, readFileSync(file, 'utf8')]).toEqual([412, text(3)]);

  const { tag } = await send(route);
  const rivals = await Promise.all([save(5, tag), save(6, tag)]);
  expect(rivals.map(({ status }) => status).toSorted((a, b) => a - b)).toEqual([200, 412]);
  rmSync(file);
  expect([(await save(7, tag)).status, readFileSync(file, 'utf8')]).toEqual([200, text(7)]);
});

test('answers a plain range with its bytes, and any other with the whole file', async () => {
  const { text } = await send('/');
  expect(await send('/', { headers: { range: 'bytes=2-5' } })).toMatchObject({
    status: 206,
    text: text.slice(2, 6),
  });
  expect((await send('/', { headers: { range: 'bytes=999999-' } })).status).toBe(416);
  for (const range of ['5-2', '-5', '0-0', '-', 'a-b', '1--4', '0-1,4-5', `1-${'9'.repeat(30)}`, '1e3-1'])
    expect(await send('/', { headers: { range: `bytes=${range}` } }), range).toMatchObject({
      status: 200,
      text,
    });
});

test('outlives requests that are malformed or broken off', async () => {
  const { hostname, port, host } = new URL(server.url);
  const lines = ['/%', '/%00', '//', '*', 'http://[', `/${'a'.repeat(5000)}`, '/assets', '/file?path=%'].map(
    (path) => `GET ${path}`,
  );
  const requests = [
    ...[...lines, 'CONNECT /', 'HEAD /', 'TRACE /'].map(
      (line) => `${line} HTTP/1.1\r\nHost: ${host}\r\n\r\n`,
    ),
    ...[
      'Content-Length: 99',
      'Content-Length: 1e99',
      'Content-Length: 999999999999',
      'Transfer-Encoding: chunked',
      'Upgrade: h2c\r\nConnection: upgrade',
    ].map((header) => `PUT ${route} HTTP/1.1\r\nHost: ${host}\r\n${header}\r\n\r\n{`),
    '\x16\x03\x01',
  ];
  for (const text of requests)
    await once(
      connect(port, hostname)
        .on('error', () => {})
        .end(text)
        .resume(),
      'close',
    );
  expect((await send('/')).status).toBe(200);
});

test('says why projects seem gone on another port @slow', async () => {
  const free = createServer().listen(0, '127.0.0.1');
  await once(free, 'listening');
  const { port } = free.address();
  await once(free.close(), 'close');
  const child = spawn(process.execPath, ['dist/node/cli.js', '--no-open', '--port', port]);
  try {
    expect(String(await once(child.stderr, 'data'))).toMatch(/keeps projects apart by port.*port 7420/);
    expect((await fetch(`http://127.0.0.1:${port}/`)).headers.get('set-cookie')).toMatch(
      /^terraloom-port-7420=/,
    );
  } finally {
    child.kill();
  }
});
