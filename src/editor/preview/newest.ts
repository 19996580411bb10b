/** Milliseconds that a job may go on after a newer one has come. */
const PATIENCE = 90;

type Job = (signal: AbortSignal, isNewest: () => boolean) => Promise<void>;

/**
 * Runs one job at a time, and of those that wait only the newest. A job that is quick is let finish: if each move of
 * a slider cancelled the last, nothing would show until the hand stopped.
 */
export function newestOnly(onError: (error: unknown) => void): (job: Job) => void {
  let waiting: Job | undefined;
  let running: { controller: AbortController; since: number } | undefined;

  async function work(): Promise<void> {
    while (waiting) {
      const job = waiting;
      waiting = undefined;
      running = { controller: new AbortController(), since: performance.now() };
      const { signal } = running.controller;
      await job(signal, () => !waiting).catch((error: unknown) => signal.aborted || onError(error));
    }
    running = undefined;
  }

  return (job) => {
    waiting = job;
    if (!running) return void work();
    const { controller, since } = running;
    setTimeout(() => controller.abort(), since + PATIENCE - performance.now());
  };
}
