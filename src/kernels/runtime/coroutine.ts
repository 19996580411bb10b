// Generators as coroutines, so that long work can report its progress and be cancelled.

/** Long work, cut so that its caller can stop it. It yields the share done, 0..1. */
export type Coroutine<Result = void> = Generator<number, Result, void>;

/** Runs `work` as the part `from`..`to` of some longer work. */
export function* asPart<Result>(from: number, to: number, work: Coroutine<Result>): Coroutine<Result> {
  for (;;) {
    const next = work.next();
    if (next.done) return next.value;
    yield from + (to - from) * next.value;
  }
}

/** Runs it to its end. */
export function runToEnd<Result>(work: Coroutine<Result>): Result {
  for (;;) {
    const next = work.next();
    if (next.done) return next.value;
  }
}
