// Serves the built editor on loopback, and the one file that it was started with.
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import sirv from 'sirv';
import { messageOf } from '../graph/errors.ts';
import { checkFileSize } from '../graph/text.ts';
import { ServedFile } from './served-file.ts';

const FILE_ROUTE = '/file';

function reply(response: ServerResponse, status: number, body: string | Uint8Array, tag?: string): void {
  if (response.headersSent) return void response.destroy();
  const headers = {
    'Content-Type': 'text/plain; charset=utf-8',
    'Cache-Control': 'no-store',
    'X-Content-Type-Options': 'nosniff',
    ...(tag && { ETag: tag }),
  };
  response.writeHead(status, headers).end(body);
}

/** Other sites can point a name of theirs at loopback, or send requests to it from a page. */
function isFromEditor({ headers: { host = '', origin } }: IncomingMessage): boolean {
  return (
    /^(127\.0\.0\.1|localhost)(:\d+)?$/.test(host) && (origin === undefined || origin === `http://${host}`)
  );
}

async function serveFile(
  file: ServedFile,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  if (request.method === 'GET') {
    const { bytes, tag } = await file.read();
    return reply(response, 200, bytes, tag);
  }
  if (request.method !== 'PUT') return reply(response, 405, 'Use GET or PUT.');
  const length = request.headers['content-length'];
  if (length === undefined) return reply(response, 411, 'The length of the file is missing.');
  checkFileSize(Number(length));
  const tag = await file.write(await buffer(request), request.headers['if-match']);
  if (tag) reply(response, 200, 'Saved.', tag);
  else reply(response, 412, 'The file has changed on disk.');
}

/** sirv throws on some other ranges, and misreads the rest. A server may answer any with the whole file. */
function isPlainRange(range: string): boolean {
  const [, first, last] = /^bytes=(\d{1,15})-(\d{0,15})$/.exec(range) ?? [];
  return first !== undefined && (last === '' || Number(last) >= Math.max(1, Number(first)));
}

/** sirv pipes a file unguarded: a read that fails would end the process, and a dropped request leave the file open. */
function guardPipe(response: ServerResponse): void {
  response.once('pipe', (source: Readable) => {
    source.on('error', () => response.destroy());
    response.once('close', () => source.destroy());
  });
}

/** `path` is absolute. */
export function createEditorServer(site: string, path: string | undefined): Server {
  const serveSite = sirv(site, { dev: true, etag: true });
  const file = path ? new ServedFile(path) : undefined;

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const [route, query] = (request.url ?? '').split('?');
    if (!isFromEditor(request))
      return reply(response, 403, 'The editor answers on 127.0.0.1 and localhost only.');
    if (route !== FILE_ROUTE) {
      if (!isPlainRange(request.headers.range ?? '')) delete request.headers.range;
      guardPipe(response);
      return serveSite(request, response);
    }
    // A tab left from an earlier run on this port must not save over another file.
    if (!file || new URLSearchParams(query).get('path') !== path)
      return reply(response, 404, 'Terraloom was not started with this file.');
    return serveFile(file, request, response);
  }

  return createServer((request, response) => {
    answer(request, response).catch((error: unknown) => reply(response, 400, messageOf(error)));
  });
}
