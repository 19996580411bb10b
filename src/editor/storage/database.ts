import localforage from 'localforage';

/** Its keys and what they hold are listed in docs/file-format.md: later releases must go on reading them. */
export const database: LocalForage = localforage.createInstance({ name: 'terraloom', storeName: 'editor' });
