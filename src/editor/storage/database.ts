import localforage from 'localforage';

/** Its keys and what they hold are listed in docs/file-format.md: later releases must go on reading them. */
export const database: LocalForage = localforage.createInstance({ name: 'terraloom', storeName: 'editor' });

let lastStamp = 0;

/** Milliseconds since 1970, and never the same twice: for keys that sort by age. */
export function stamp(): number {
  return (lastStamp = Math.max(Date.now(), lastStamp + 1));
}

/**
 * Keeps a value that cannot be read, since it may be a newer release's. Returns whether it did: if not, the value's
 * slot must not be written over.
 */
export function putAside(value: unknown): Promise<boolean> {
  return database.setItem(`unreadable:${stamp()}`, value).then(
    () => true,
    () => false,
  );
}
