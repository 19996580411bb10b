import { defineJob } from './job.ts';

/** Computes the state of the world node at a step. */
export default defineJob({
  name: 'build',
  run: (step: number, { evaluator, prepared }) => evaluator.build(prepared, step),
});
