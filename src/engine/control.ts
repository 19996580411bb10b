// How a caller follows long work, and stops it.

export interface Control {
  signal?: AbortSignal;
  /** Called with the share done, 0..1. */
  onProgress?: (done: number) => void;
}

/** `control`, for the part `from`..`to` of some longer work. */
export function part<Given extends Control>(control: Given, from: number, to: number): Given {
  return { ...control, onProgress: (done: number) => control.onProgress?.(from + (to - from) * done) };
}

/** Passes on only progress that is new, and at most 1. */
export function rising({ onProgress }: Control): (done: number) => void {
  let reported = -1;
  return (done) => {
    if (done > reported) onProgress?.((reported = Math.min(done, 1)));
  };
}

/** Settles as `work` does, or at once when the signal fires. */
export function abortable<Result>(work: Promise<Result>, signal: AbortSignal | undefined): Promise<Result> {
  if (!signal) return work;
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    if (signal.aborted) abort();
    signal.addEventListener('abort', abort);
    void work.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
  });
}
