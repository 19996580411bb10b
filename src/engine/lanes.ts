// Shares a list of tasks among so many threads.
import type { Control } from './control.ts';

export interface LaneTask {
  /** Its part in the progress. */
  weight: number;
  /** The indices of earlier tasks that must finish first. */
  after?: readonly number[];
}

/** A lane that comes free starts the first task that is ready. When one fails, the others are cancelled. */
export async function inLanes(
  tasks: readonly LaneTask[],
  lanes: number,
  control: Control,
  run: (index: number, control: Control) => Promise<void>,
): Promise<void> {
  const total = tasks.reduce((sum, { weight }) => sum + weight, 0);
  const shares = tasks.map(() => 0);
  const waiting = [...tasks.keys()];
  const finished = new Set<number>();
  const running = new Set<Promise<void>>();
  const stops = new Set<AbortController>();
  const stopAll = (): void => stops.forEach((stop) => stop.abort(control.signal?.reason));
  const start = async (index: number): Promise<void> => {
    const stop = new AbortController();
    stops.add(stop);
    const onProgress = (done: number): void => {
      shares[index] = done * tasks[index].weight;
      control.onProgress?.(shares.reduce((sum, share) => sum + share) / total);
    };
    await run(index, { signal: stop.signal, onProgress });
    stops.delete(stop);
    finished.add(index);
    onProgress(1);
  };
  const isReady = (index: number): boolean =>
    (tasks[index].after ?? []).every((other) => finished.has(other));
  control.signal?.addEventListener('abort', stopAll);
  try {
    while (waiting.length + running.size > 0) {
      control.signal?.throwIfAborted();
      const next = running.size < lanes ? waiting.findIndex(isReady) : -1;
      if (next < 0) {
        await Promise.race(running);
      } else {
        const task: Promise<void> = start(waiting.splice(next, 1)[0]).then(() => void running.delete(task));
        running.add(task);
      }
    }
  } finally {
    control.signal?.removeEventListener('abort', stopAll);
    stopAll();
    // Those that are cancelled now fail in their turn, and nobody waits for them.
    void Promise.allSettled(running);
  }
}
