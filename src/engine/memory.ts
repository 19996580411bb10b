// Shares out the device's memory. All sizes are in bytes.

const MEGABYTE = 1024 * 1024;

export const LARGEST_CACHE = 256 * MEGABYTE;

/** The share of the device's memory that all the caches may fill together. */
const CACHE_SHARE = 1 / 4;

/** Workers 0 and 1 keep the editor's previews, and so gain most from a cache. */
const MAIN_WORKERS = 2;

/** Of the thread that directs the workers, and of each main worker. The three leave the others a quarter at least. */
export function mainCacheBudget(memory: number): number {
  return Math.min(LARGEST_CACHE, Math.floor((CACHE_SHARE * memory) / (MAIN_WORKERS + 2)));
}

/** Of worker number `slot`, from 0, in a pool of `workers`. */
export function cacheBudget(memory: number, workers: number, slot: number): number {
  const main = mainCacheBudget(memory);
  if (slot < MAIN_WORKERS) return main;
  const rest = CACHE_SHARE * memory - (MAIN_WORKERS + 1) * main;
  return Math.min(main, Math.floor(rest / (workers - MAIN_WORKERS)));
}

const MOST_DEFAULT_WORKERS = 16;

/** Besides its cache, a busy worker fills about half of this with its kernels' memory and its code. */
const MEMORY_PER_WORKER = 256 * MEGABYTE;

export function defaultWorkers(cores: number, memory: number): number {
  return Math.max(1, Math.min(cores, MOST_DEFAULT_WORKERS, Math.floor(memory / MEMORY_PER_WORKER)));
}

/** What the hungriest simulation, Hydraulic erosion, needs for each sample of its grid. */
const BUILD_BYTES_PER_SAMPLE = 160;

/** How many world nodes of this grid can be built at once in half the device's memory. */
export function mostBuilds(memory: number, grid: number): number {
  return Math.max(1, Math.floor(memory / 2 / (BUILD_BYTES_PER_SAMPLE * grid * grid)));
}
