import type { Server } from 'node:http';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Command } from 'commander';
import { readGraphFile } from './files.ts';
import { wholeNumberIn } from './options.ts';
import { HOST, listen, USUAL_PORT, type Listening } from './ports.ts';
import { createEditorServer } from './server.ts';

/** From the built command. */
const SITE = '../site';

/** Says, here and on the page, why the projects that were made on the usual port are not on this one. */
function explainPort(server: Server, { port, refusal }: Listening): void {
  console.error(
    `warning: ${refusal ? `${refusal}, so this` : 'This'} is port ${port}. A browser keeps projects apart by port, ` +
      `so those that you made on port ${USUAL_PORT} are not listed here. They are not lost: ` +
      'to bring them over, back them up in Projects there, and restore them here.',
  );
  // src/editor/storage/ports.ts reads it.
  const cookie = `terraloom-port-${USUAL_PORT}=1; Path=/; SameSite=Strict; Max-Age=${365 * 24 * 60 * 60}`;
  server.prependListener('request', (_request, response) => response.setHeader('Set-Cookie', cookie));
}

async function run(given: string | undefined, options: { port?: number; open: boolean }): Promise<void> {
  if (given !== undefined) await readGraphFile(given);
  const file = given && resolve(given);
  const site = fileURLToPath(new URL(SITE, import.meta.url));
  const server = createEditorServer(site, file);
  const listening = await listen(server, options.port);
  const address = `http://${HOST}:${listening.port}/`;
  const url = file ? `${address}?file=${encodeURIComponent(file)}` : address;
  console.log(`Terraloom is running at ${url}\nPress Ctrl+C to stop.`);
  // Port 0 asks for any port, which only a script does.
  if (listening.port !== USUAL_PORT && options.port !== 0) explainPort(server, listening);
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
