import localforage from 'localforage';

/** Its keys and what they hold are listed in docs/file-format.md: later releases must go on reading them. */
export const database: LocalForage = localforage.createInstance({ name: 'terraloom', storeName: 'editor' });

/** Keeps a value that cannot be read, since its slot is about to be written over and it may be a newer release's. */
export async function putAside(value: unknown): Promise<void> {
  await database.setItem(`unreadable:${Date.now()}`, value).catch(() => undefined);
}
