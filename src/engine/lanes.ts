// Shares a list of tasks among so many threads.
import type { Control } from './control.ts';

/**
 * Starts the tasks in order, each as a lane comes free. `weights` has each one's part in the progress.
 * When one fails, the others are cancelled.
 */
export async function inLanes(
  weights: readonly number[],
  lanes: number,
  control: Control,
  run: (index: number, control: Control) => Promise<void>,
): Promise<void> {
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  const shares = weights.map(() => 0);
  const waiting = weights.keys();
  const stop = new AbortController();
  const lane = async (): Promise<void> => {
    // One for each lane, since Node warns of a signal with over ten listeners.
    const signal = AbortSignal.any(control.signal ? [control.signal, stop.signal] : [stop.signal]);
    for (const index of waiting) {
      signal.throwIfAborted();
      const onProgress = (done: number): void => {
        shares[index] = done * weights[index];
        control.onProgress?.(shares.reduce((sum, share) => sum + share) / total);
      };
      await run(index, { signal, onProgress });
      onProgress(1);
    }
  };
  await Promise.all(Array.from({ length: Math.min(lanes, weights.length) }, lane)).finally(() =>
    stop.abort(),
  );
}
