// Chooses the editor's port. Browsers keep their storage by port, so the same ones are tried in the same order.
import { once } from 'node:events';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { TerraloomError } from '../graph/errors.ts';

export const HOST = '127.0.0.1';
export const USUAL_PORT = 7420;

/** Windows reserves runs of 100 ports for Hyper-V and WSL, often several in a row. */
const PORTS = [
  ...Array.from({ length: 20 }, (_, index) => USUAL_PORT + index),
  ...Array.from({ length: 25 }, (_, index) => USUAL_PORT + 100 * (index + 1)),
];

const REFUSALS: Record<string, string> = { EADDRINUSE: 'is in use', EACCES: 'is reserved by the system' };

export interface Listening {
  port: number;
  /** Why it is not the first that was tried, as the start of a sentence. */
  refusal?: string;
}

/** On `wanted`, or else on the first port to be had. */
export async function listen(server: Server, wanted: number | undefined): Promise<Listening> {
  let refusal: string | undefined;
  for (const port of wanted === undefined ? PORTS : [wanted]) {
    try {
      await once(server.listen(port, HOST), 'listening');
      // From here on an error is one connection's, such as too many open files.
      server.on('error', (error) => console.error(`warning: ${error.message}`));
      return { port: (server.address() as AddressInfo).port, refusal };
    } catch (error) {
      const cause = REFUSALS[(error as NodeJS.ErrnoException).code ?? ''];
      if (!cause) throw error;
      refusal ??= `Port ${port} ${cause}`;
    }
  }
  throw new TerraloomError(`${refusal}. Choose another with --port.`);
}
