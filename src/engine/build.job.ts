import { defineJob } from './job.ts';

interface Build {
  step: number;
  /** The inputs that have been sampled on its grid already, by name. */
  sampled: Record<string, Float32Array>;
}

/** Computes the state of the world node at a step. */
export default defineJob({
  name: 'build',
  run: ({ step, sampled }: Build, { evaluator, prepared }) => evaluator.build(prepared, step, sampled),
});
