// Keeps the results of world nodes in a folder, so that runs which share it need compute each only once.
import { createHash } from 'node:crypto';
import { mkdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { version } from '../../package.json';
import type { WorldStore } from '../engine/engine.ts';
import { mapValues } from '../engine/run-step.ts';
import type { WorldState } from '../graph/definition.ts';
import { aboutFile, writeAtomically } from './files.ts';

const DIGEST_BYTES = 32;

export function digestOf(content: Uint8Array | string): Buffer {
  return createHash('sha256').update(content).digest();
}

/** A file that is damaged, or from another version, counts as absent. */
export async function storeIn(folder: string): Promise<WorldStore> {
  await aboutFile(folder, () => mkdir(folder, { recursive: true }));
  const pathOf = (key: string): string => join(folder, `${version}-${key}.bin`);
  return {
    async get(key) {
      const bytes = await readFile(pathOf(key)).catch(() => Buffer.alloc(0));
      const content = bytes.subarray(DIGEST_BYTES);
      if (!digestOf(content).equals(bytes.subarray(0, DIGEST_BYTES))) return undefined;
      // Each array is copied out, or sending one to a worker would send the whole file with it.
      return mapValues(deserialize(content) as WorldState, (value) =>
        typeof value === 'object' ? value.slice() : value,
      );
    },
    put(key, state) {
      const content = serialize(state);
      return writeAtomically(pathOf(key), Buffer.concat([digestOf(content), content]));
    },
  };
}
