// The file that `terraloom edit FILE` serves.
import { TerraloomError } from '../../graph/errors.ts';

/** Its path on disk, or undefined where the editor was opened without one. */
export const servedPath: string | undefined = new URLSearchParams(location.search).get('file') ?? undefined;

async function request(init?: RequestInit): Promise<Response> {
  const response = await fetch(`file?path=${encodeURIComponent(servedPath ?? '')}`, init).catch(() => {
    throw new TerraloomError('The terraloom command is no longer running.');
  });
  if (!response.ok) throw new TerraloomError(await response.text());
  return response;
}

export async function readServedFile(): Promise<ArrayBuffer> {
  return (await request()).arrayBuffer();
}

export async function writeServedFile(text: string): Promise<void> {
  await request({ method: 'PUT', body: text });
}
