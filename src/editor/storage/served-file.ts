// The file that `terraloom edit FILE` serves.
import { TerraloomError } from '../../graph/errors.ts';

/** Its path on disk, or undefined where the editor was opened without one. */
export const servedPath: string | undefined = new URLSearchParams(location.search).get('file') ?? undefined;

const PRECONDITION_FAILED = 412;

/** The server's entity tag for the content that the open graph builds on. */
let baseTag: string | undefined;

async function request(init?: RequestInit): Promise<Response> {
  const response = await fetch(`file?path=${encodeURIComponent(servedPath ?? '')}`, init).catch(() => {
    throw new TerraloomError('The terraloom command is no longer running.');
  });
  if (!response.ok && response.status !== PRECONDITION_FAILED)
    throw new TerraloomError(await response.text());
  return response;
}

/** What a file holds now. `accept` lets the next write replace just that. */
export interface DiskContent {
  bytes: ArrayBuffer;
  accept(): void;
}

export async function readServedFile(): Promise<DiskContent> {
  const response = await request();
  const tag = response.headers.get('ETag') ?? undefined;
  return { bytes: await response.arrayBuffer(), accept: () => void (baseTag = tag) };
}

/** Returns whether it was written: it is not if the file has changed since it was last accepted or written. */
export async function writeServedFile(text: string): Promise<boolean> {
  const response = await request({ method: 'PUT', body: text, headers: { 'If-Match': baseTag ?? '""' } });
  if (response.ok) baseTag = response.headers.get('ETag') ?? undefined;
  return response.ok;
}
