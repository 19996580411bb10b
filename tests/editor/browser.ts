// As much of a browser as the editor's logic needs: storage that outlasts its tabs, locks, and a clock that tests move.
import { resolveObjectURL } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { afterEach, beforeEach, vi } from 'vitest';
import * as nodes from '../../nodes/index.ts';

const SOURCES = import.meta.glob('../../src/editor/**/*.ts');

export const MINUTE = 60_000;
export const DAY = 24 * 60 * MINUTE;

beforeEach(() => void vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'Date', 'performance'] }));
afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

/** Lets time pass; by default enough for the autosave to catch up. */
export function pass(milliseconds = 1000) {
  return vi.advanceTimersByTimeAsync(milliseconds);
}

export function frozen(name) {
  return JSON.parse(readFileSync(`tests/frozen/${name}.json`, 'utf8'));
}

function webStorage() {
  const items = new Map();
  return {
    getItem: (key) => items.get(key) ?? null,
    setItem: (key, value) => items.set(key, value),
    removeItem: (key) => items.delete(key),
  };
}

export const full = () => new DOMException('No room.', 'QuotaExceededError');
export const blocked = () => new DOMException('Not allowed.', 'SecurityError');

/** The exports of these files of the editor, in one object, with none of the state of an earlier load. */
export async function load(...files) {
  vi.resetModules();
  // The nodes hold no state, and are most of the time that a load takes.
  vi.doMock('../../nodes/index.ts', () => nodes);
  const editor = {};
  for (const file of ['state/document', 'state/session', 'state/notices', ...files])
    Object.assign(editor, await SOURCES[`../../src/editor/${file}.ts`]());
  return Object.assign(editor, {
    notices: () => editor.useNotices.getState().notices,
    said: () =>
      editor
        .notices()
        .map(({ text }) => text)
        .join('\n'),
    present: () => editor.useDocument.getState().present,
    session: () => editor.useSession.getState(),
  });
}

export class Browser {
  /** The keys that have been written, in order. */
  writes = [];
  /** Gives the error that a 'read' or 'write' of a key fails with, if any. */
  fault = (_operation, _key) => undefined;
  /** The blobs that have been downloaded. */
  downloads = [];
  /** Whether it agrees to keep the storage. Undefined where it cannot be asked. */
  agrees = undefined;
  #local = webStorage();
  /** By name: the end of its queue, and the tab that asked last. */
  #locks = new Map();

  constructor(stored = {}) {
    this.stored = new Map(Object.entries(stored));
  }

  keys(prefix) {
    return [...this.stored.keys()].filter((key) => key.startsWith(prefix));
  }

  #database() {
    const attempt = async (operation, key, work) => {
      await Promise.resolve();
      const error = this.fault(operation, key);
      if (error) throw error;
      return work();
    };
    return {
      keys: () => attempt('read', '', () => this.keys('').toSorted()),
      getItem: (key) => attempt('read', key, () => structuredClone(this.stored.get(key) ?? null)),
      setItem: (key, value) =>
        attempt('write', key, () => this.writes.push(key) && this.stored.set(key, structuredClone(value))),
      removeItem: (key) => attempt('remove', key, () => this.stored.delete(key)),
    };
  }

  #link() {
    const link = { click: () => this.downloads.push(resolveObjectURL(link.href)) };
    return link;
  }

  #locksFor(tab) {
    return {
      request: (name, work) => {
        const result = (this.#locks.get(name)?.free ?? Promise.resolve()).then(work);
        this.#locks.set(name, { tab, free: result.catch(() => {}) });
        return result;
      },
      query: async () => ({ held: [...this.#locks.keys()].map((name) => ({ name })) }),
    };
  }

  /** Loads files of the editor in a new tab. To reload a tab, close it and pass on its `sessionStorage`. */
  async open(files, { search = '', sessionStorage = webStorage() } = {}) {
    const page = new EventTarget();
    const globals = {
      sessionStorage,
      localStorage: this.#local,
      location: { search, hash: '' },
      navigator: {
        locks: this.#locksFor(page),
        storage: this.agrees === undefined ? undefined : { persist: async () => this.agrees },
      },
      document: { createElement: () => this.#link() },
      addEventListener: page.addEventListener.bind(page),
    };
    for (const [name, value] of Object.entries(globals)) vi.stubGlobal(name, value);
    vi.doMock('localforage', () => ({ default: { createInstance: () => this.#database() } }));
    const crash = () => this.#locks.forEach(({ tab }, name) => tab === page && this.#locks.delete(name));
    return Object.assign(await load(...files), {
      sessionStorage,
      crash,
      close() {
        page.dispatchEvent(new Event('pagehide'));
        crash();
      },
      asksBeforeClosing: () => !page.dispatchEvent(new Event('beforeunload', { cancelable: true })),
    });
  }
}
