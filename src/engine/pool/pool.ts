// Lends out workers, one task at a time each. They start when first needed, and a dead one is replaced.
import { wrap, type Remote } from 'comlink';
import { TerraloomError } from '../../graph/errors.ts';
import { abortable, type Control } from '../control.ts';
import { cacheBudget, LARGEST_CACHE } from '../memory.ts';
import type { ProgressMessage, Service } from './service.ts';
import type { Spawn, Thread } from './thread.ts';

/** Milliseconds that a cancelled task gets to stop, before its worker is ended and its cache lost. */
const GRACE = 1000;

export interface Scheduling extends Control {
  /** Work that repeats asks for the same worker, to find its cache. */
  worker?: number;
}

export class WorkerDeath extends TerraloomError {}

interface Member {
  thread: Thread;
  remote: Remote<Service>;
  /** Of its cache, in bytes. */
  budget: number;
  onProgress?: (done: number) => void;
  onDeath?: (cause: string) => void;
}

export class WorkerPool {
  /** How many workers may run at once. */
  size: number;
  readonly #spawn: Spawn;
  readonly #memory: number;
  readonly #members: (Member | undefined)[] = [];
  readonly #busy = new Set<number>();
  #queue: { worker?: number; grant: (slot: number) => void }[] = [];

  /** `memory` is the device's, in bytes. */
  constructor(spawn: Spawn, size: number, memory: number) {
    this.#memory = memory;
    this.#spawn = spawn;
    this.size = size;
  }

  use<Result>(task: (worker: Remote<Service>) => Promise<Result>, scheduling: Scheduling): Promise<Result> {
    const slot = new Promise<number>((grant) => this.#queue.push({ worker: scheduling.worker, grant }));
    this.#dispatch();
    const work = slot.then(async (index) => {
      try {
        scheduling.signal?.throwIfAborted();
        return await this.#run(index, task, scheduling);
      } finally {
        this.#busy.delete(index);
        this.#dispatch();
      }
    });
    return abortable(work, scheduling.signal);
  }

  /** Starts the first so many workers now, so that they are ready when their work comes. */
  startEarly(count: number): void {
    for (let slot = 0; slot < Math.min(count, this.size); slot++)
      if (!this.#members[slot]) (this.#members[slot] = this.#start(slot)).thread.setBusy(false);
  }

  #dispatch(): void {
    this.#queue = this.#queue.filter(({ worker, grant }) => {
      const candidates =
        worker === undefined ? Array.from({ length: this.size }, (_, index) => index) : [worker % this.size];
      const slot = candidates.find((index) => !this.#busy.has(index));
      if (slot === undefined) return true;
      this.#busy.add(slot);
      grant(slot);
      return false;
    });
  }

  #start(slot: number): Member {
    const thread = this.#spawn((cause) => this.#terminate(slot, member, cause));
    const member: Member = { thread, remote: wrap<Service>(thread.endpoint), budget: LARGEST_CACHE };
    thread.endpoint.addEventListener('message', (event) => {
      const { progress } = (event as MessageEvent<Partial<ProgressMessage>>).data;
      if (progress !== undefined) member.onProgress?.(progress);
    });
    return member;
  }

  #terminate(slot: number, member: Member, cause: string): void {
    if (this.#members[slot] !== member) return;
    this.#members[slot] = undefined;
    member.thread.terminate();
    member.onDeath?.(cause);
  }

  async #run<Result>(
    slot: number,
    task: (worker: Remote<Service>) => Promise<Result>,
    { signal, onProgress }: Scheduling,
  ): Promise<Result> {
    const member = (this.#members[slot] ??= this.#start(slot));
    // A render with more threads enlarges the pool, and so lessens each one's share.
    const budget = cacheBudget(this.#memory, this.size, slot);
    if (budget !== member.budget) void member.remote.resizeCache((member.budget = budget));
    let deadline: ReturnType<typeof setTimeout> | undefined;
    const cancel = (): void => {
      member.onProgress = undefined;
      void member.remote.cancel();
      deadline = setTimeout(() => this.#terminate(slot, member, 'it did not stop when asked'), GRACE);
    };
    signal?.addEventListener('abort', cancel);
    member.thread.setBusy(true);
    try {
      return await new Promise<Result>((resolve, reject) => {
        member.onDeath = (cause) => reject(new WorkerDeath(`A worker stopped: ${cause}.`));
        member.onProgress = (done) => {
          // A caller's fault in here would otherwise be an uncaught error in a message handler.
          try {
            onProgress?.(done);
          } catch (error) {
            reject(error);
            this.#terminate(slot, member, 'its progress handler failed');
          }
        };
        task(member.remote).then(resolve, reject);
      });
    } finally {
      clearTimeout(deadline);
      signal?.removeEventListener('abort', cancel);
      member.onDeath = member.onProgress = undefined;
      member.thread.setBusy(false);
    }
  }
}
