// Serves the built editor on loopback, and the one file that it was started with.
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { buffer } from 'node:stream/consumers';
import sirv from 'sirv';
import { registry } from '../../nodes/index.ts';
import { messageOf } from '../graph/errors.ts';
import { readGraphText } from '../graph/read.ts';
import { checkFileSize } from '../graph/text.ts';
import { aboutFile, readBytes, writeAtomically } from './files.ts';

const HOST = '127.0.0.1';
const FILE_ROUTE = '/file';

function reply(response: ServerResponse, status: number, body: string | Uint8Array): void {
  const headers = {
    'Content-Type': 'text/plain; charset=utf-8',
    'Cache-Control': 'no-store',
    'X-Content-Type-Options': 'nosniff',
  };
  response.writeHead(status, headers).end(body);
}

/** Other sites can point a name of theirs at loopback, or send requests to it from a page. */
function isFromEditor({ headers: { host = '', origin } }: IncomingMessage): boolean {
  return (
    /^(127\.0\.0\.1|localhost)(:\d+)?$/.test(host) && (origin === undefined || origin === `http://${host}`)
  );
}

async function serveFile(file: string, request: IncomingMessage, response: ServerResponse): Promise<void> {
  if (request.method === 'GET') return reply(response, 200, await aboutFile(file, () => readBytes(file)));
  if (request.method !== 'PUT') return reply(response, 405, 'Use GET or PUT.');
  const length = request.headers['content-length'];
  if (length === undefined) return reply(response, 411, 'The length of the file is missing.');
  checkFileSize(Number(length));
  const bytes = await buffer(request);
  readGraphText(bytes, registry);
  await writeAtomically(file, bytes);
  reply(response, 200, 'Saved.');
}

/** `file` is an absolute path. */
export function createEditorServer(site: string, file: string | undefined): Server {
  const serveSite = sirv(site, { dev: true, etag: true });
  return createServer((request, response) => {
    const [path, query] = (request.url ?? '').split('?');
    if (!isFromEditor(request))
      return reply(response, 403, 'The editor answers on 127.0.0.1 and localhost only.');
    if (path !== FILE_ROUTE) return serveSite(request, response);
    // A tab left from an earlier run on this port must not save over another file.
    if (!file || new URLSearchParams(query).get('path') !== file)
      return reply(response, 404, 'Terraloom was not started with this file.');
    serveFile(file, request, response).catch((error: unknown) => reply(response, 400, messageOf(error)));
  });
}

/** Resolves with the editor's address. */
export function listen(server: Server, port: number): Promise<string> {
  return new Promise((resolve, reject) => {
    server.once('error', reject).listen(port, HOST, () => {
      const address = server.address();
      resolve(`http://${HOST}:${typeof address === 'object' ? address?.port : port}/`);
    });
  });
}
