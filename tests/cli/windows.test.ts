// What Windows does to renames and ports, played by stand-ins.
import { EventEmitter } from 'node:events';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { rename } from 'node:fs/promises';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { writeAtomically } from '../../src/cli/files.ts';
import { listen } from '../../src/cli/ports.ts';
import { newFolder } from '../support/command.ts';

vi.mock('node:fs/promises', async (original) => {
  const real = await original();
  return { ...real, rename: vi.fn<typeof rename>(real.rename) };
});
vi.mock('node:timers/promises', () => ({ setTimeout: async () => {} }));
// No graph is read here, and the nodes take long to load.
vi.mock('../../nodes/index.ts', () => ({ registry: undefined }));

afterEach(() => void rename.mockReset());

const failure = (code) => Object.assign(new Error(code), { code });

test.each([
  ['EPERM', 3, 'new', undefined],
  ['EBUSY', 8, 'new', undefined],
  ['EPERM', 9, 'old', expect.stringContaining('another program has it open')],
  ['ENOSPC', 1, 'old', expect.stringContaining('disk is full')],
])('a rename that fails with %s %i times leaves the %s file alone', async (code, times, content, message) => {
  const folder = newFolder();
  const path = join(folder, 'map.r16');
  writeFileSync(path, 'old');
  for (let time = 0; time < times; time++) rename.mockRejectedValueOnce(failure(code));
  expect(await writeAtomically(path, 'new').catch((error) => error.message)).toEqual(message);
  expect([readdirSync(folder), readFileSync(path, 'utf8')]).toEqual([['map.r16'], content]);
  rmSync(folder, { recursive: true });
});

function serverThat(refuses) {
  const server = new EventEmitter();
  server.listen = (port) => {
    server.address = () => ({ port });
    queueMicrotask(() =>
      refuses(port) ? server.emit('error', failure(refuses(port))) : server.emit('listening'),
    );
    return server;
  };
  return server;
}

test('the editor steps past ports that are taken or reserved, unless one was asked for', async () => {
  expect(await listen(serverThat(() => undefined))).toEqual({ port: 7420 });
  expect(await listen(serverThat((port) => port < 7422 && 'EADDRINUSE'))).toEqual({
    port: 7422,
    refusal: 'Port 7420 is in use',
  });
  const reserving = () => serverThat((port) => port < 7981 && 'EACCES');
  expect(await listen(reserving())).toEqual({ port: 8020, refusal: 'Port 7420 is reserved by the system' });
  await expect(listen(reserving(), 7500)).rejects.toThrow(
    'Port 7500 is reserved by the system. Choose another',
  );
});
