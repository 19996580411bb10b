import { abortable, type Control } from './control.ts';

interface Running<Result> {
  result: Promise<Result>;
  controller: AbortController;
  waiting: Set<Control>;
}

/** Runs the work of one key once, however many ask for it, and stops it when the last of them gives up. */
export class SharedWork<Result> {
  readonly #running = new Map<string, Running<Result>>();

  async join(key: string, start: (control: Control) => Promise<Result>, control: Control): Promise<Result> {
    let running = this.#running.get(key);
    if (!running) {
      const controller = new AbortController();
      const waiting = new Set<Control>();
      const onProgress = (done: number): void => waiting.forEach((waiter) => waiter.onProgress?.(done));
      running = { result: start({ signal: controller.signal, onProgress }), controller, waiting };
      this.#running.set(key, running);
    }
    const waiter = { ...control };
    running.waiting.add(waiter);
    try {
      return await abortable(running.result, control.signal);
    } finally {
      running.waiting.delete(waiter);
      if (running.waiting.size === 0) {
        this.#running.delete(key);
        running.controller.abort();
      }
    }
  }
}
