import type { Endpoint } from 'comlink';

/** A worker, as much of it as browsers and Node have in common. */
export interface Thread {
  endpoint: Endpoint;
  /** Whether the thread keeps the program from exiting. */
  setBusy(busy: boolean): void;
  terminate(): void;
}

export type Spawn = (onDeath: (cause: string) => void) => Thread;
