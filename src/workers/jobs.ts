// Every job of the layers below, for a worker to offer.
import type { Job } from '../engine/job.ts';

export const jobs: readonly Job<never, unknown>[] = Object.values(
  import.meta.glob<Job<never, unknown>>(
    ['../engine/**/*.job.ts', '../pictures/**/*.job.ts', '../export/**/*.job.ts', '../evolve/**/*.job.ts'],
    { eager: true, import: 'default' },
  ),
);
