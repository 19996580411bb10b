// Work that runs on a worker. A layer declares each of its jobs once, as the default export of a file "*.job.ts".
// The workers find those files, and a caller hands the same export to `Engine.run`.
import type { Registry } from '../graph/registry.ts';
import type { Coroutine } from '../kernels/runtime/coroutine.ts';
import type { Evaluator } from './evaluator.ts';
import type { PreparedPlan } from './prepared.ts';

/** What a worker has, for a job to use. */
export interface JobContext {
  registry: Registry;
  evaluator: Evaluator;
  /** The plan that the caller sent along; an empty one if it sent none. */
  prepared: PreparedPlan;
}

/** The input and the result are copied between threads, so they are plain data and typed arrays. */
export interface Job<Input, Result> {
  /** No other job has it. */
  name: string;
  /** It yields the share done every few milliseconds, which is also where it can be cancelled. */
  run(input: Input, context: JobContext): Coroutine<Result>;
  /** The result's arrays that the worker has no more use for, which are moved and not copied. */
  transfer?(result: Result): ArrayBufferView[];
}

export function defineJob<Input, Result>(job: Job<Input, Result>): Job<Input, Result> {
  return job;
}
