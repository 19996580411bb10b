import type { Server } from 'node:http';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Command } from 'commander';
import { TerraloomError } from '../graph/errors.ts';
import { readGraphFile } from './files.ts';
import { wholeNumberIn } from './options.ts';
import { createEditorServer, listen } from './server.ts';

/** Browsers keep their storage by port, so the same one is tried first every time. */
const USUAL_PORT = 7420;
/** From the built command. */
const SITE = '../site';

async function listenOnFirst(create: () => Server, ports: number[]): Promise<string> {
  for (const port of ports) {
    try {
      return await listen(create(), port);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EADDRINUSE') throw error;
    }
  }
  throw new TerraloomError(`Port ${ports[0]} is in use. Choose another with --port.`);
}

async function run(given: string | undefined, options: { port?: number; open: boolean }): Promise<void> {
  if (given !== undefined) await readGraphFile(given);
  const file = given && resolve(given);
  const site = fileURLToPath(new URL(SITE, import.meta.url));
  const ports =
    options.port === undefined
      ? Array.from({ length: 20 }, (_, index) => USUAL_PORT + index)
      : [options.port];
  const address = await listenOnFirst(() => createEditorServer(site, file), ports);
  const url = file ? `${address}?file=${encodeURIComponent(file)}` : address;
  console.log(`Terraloom is running at ${url}\nPress Ctrl+C to stop.`);
  if (!options.open || process.env.CI || process.env.BROWSER === 'none') return;
  // With no browser to start, the printed address is enough.
  const { default: open } = await import('open');
  await open(url).then(
    (child) => child.on('error', () => undefined),
    () => undefined,
  );
}

export function addEditCommand(program: Command): void {
  program
    .command('edit')
    .description('serve the editor on this computer, and open it')
    .argument('[file]', 'a graph file; Save writes back to it')
    .option('--port <n>', `the port (default: ${USUAL_PORT}, or the next free one)`, wholeNumberIn(0, 65535))
    .option('--no-open', 'print the address without starting a browser')
    .action(run);
}
