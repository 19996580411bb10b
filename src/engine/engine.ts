// Directs the workers: has world nodes built once and shared, then runs jobs on them. It evaluates nothing itself.
import { transfer } from 'comlink';
import type { WorldState } from '../graph/definition.ts';
import { newGraph } from '../graph/edits.ts';
import type { Structure } from '../graph/port-types.ts';
import type { Registry } from '../graph/registry.ts';
import type { Area } from '../kernels/sampling/area.ts';
import { cutBands, MOST_SPARE_BYTES, renderBands, type RenderBand, type Samples } from './bands.ts';
import buildJob from './build.job.ts';
import { ResultCache } from './cache.ts';
import { part, type Control } from './control.ts';
import type { Job } from './job.ts';
import { mainCacheBudget } from './memory.ts';
import {
  assetOf,
  failureError,
  isFailure,
  upstreamOf,
  withoutAssets,
  worldSteps,
  type Failure,
  type Plan,
  type Source,
  type Step,
} from './plan.ts';
import { WorkerDeath, WorkerPool, type Scheduling } from './pool/pool.ts';
import type { Spawn } from './pool/thread.ts';
import { structureAt, type PreparedPlan } from './prepared.ts';
import renderJob from './render.job.ts';
import { SharedWork } from './shared-work.ts';
import { blockSize } from './tasks.ts';

export interface RunOptions extends Scheduling {
  /** For a job that evaluates. */
  prepared?: PreparedPlan;
  /** Buffers of the input that the caller has no more use for. With them gone, the job cannot be tried again. */
  transfer?: ArrayBuffer[];
}

interface Attempt extends RunOptions {
  /** The step whose asset goes along. */
  building?: number;
  /** Called once the worker has been sent the job. */
  meanwhile?: () => void;
}

function retried<Result>(attempt: () => Promise<Result>): Promise<Result> {
  return attempt().catch((error: unknown) =>
    error instanceof WorkerDeath ? attempt() : Promise.reject(error),
  );
}

function throwKnownFailure(plan: Plan, source: Source): void {
  const known = upstreamOf(plan, [source.step]).find((index) => plan.steps[index].failure);
  if (known !== undefined) throw failureError(plan.steps[known].failure as Failure);
}

const NO_PLAN: PreparedPlan = { plan: { world: newGraph().world, steps: [] }, worlds: new Map() };

/** The share of a job's time that building its world nodes is taken to need. */
const BUILD_SHARE = 0.7;

/** Where the states of world nodes outlast the process. */
export interface WorldStore {
  get(key: string): Promise<WorldState | undefined>;
  put(key: string, state: WorldState): Promise<void>;
}

export class Engine {
  store?: WorldStore;
  readonly registry: Registry;
  readonly cores: number;
  readonly #pool: WorkerPool;
  readonly #worlds: ResultCache;
  readonly #held = new Set<PreparedPlan>();
  readonly #building = new SharedWork<WorldState | Failure>();

  /** `memory` is the device's, in bytes. */
  constructor(registry: Registry, spawn: Spawn, cores: number, memory = Infinity) {
    this.registry = registry;
    this.cores = cores;
    // With two at least, an export does not hold up the previews.
    this.#pool = new WorkerPool(spawn, Math.max(2, cores), memory);
    this.#worlds = new ResultCache(mainCacheBudget(memory));
  }

  /** Runs a job on a worker, and once more on another if that one dies. */
  run<Input, Result>(job: Job<Input, Result>, input: Input, options: RunOptions = {}): Promise<Result> {
    const attempt = (): Promise<Result> => this.#attempt(job, input, options);
    return options.transfer ? attempt() : retried(attempt);
  }

  /** Builds the world nodes that the sources need, and runs the job with them. */
  async prepareAndRun<Input, Result>(
    plan: Plan,
    sources: readonly Source[],
    job: Job<Input, Result>,
    input: Input,
    options: RunOptions,
  ): Promise<Result> {
    const targets = sources.map((source) => source.step);
    const prepared = await this.prepare(plan, targets, part(options, 0, BUILD_SHARE));
    return this.run(job, input, { ...part(options, BUILD_SHARE, 1), prepared });
  }

  /** Throws if the source, or a node that it needs, fails. The result is `into`, if that is given. */
  async render(
    plan: Plan,
    source: Source,
    area: Area,
    threads: number,
    control: Control,
    into?: Samples,
  ): Promise<Samples> {
    // The caller's array cannot go to a worker, so it is filled from spare buffers, which hold only so much.
    if (threads === 1 && !this.store && (into?.byteLength ?? 0) <= MOST_SPARE_BYTES) {
      throwKnownFailure(plan, source);
      const prepared = await this.prepareForOneWorker(plan, source, part(control, 0, 0));
      const render: RenderBand = (...piece) => this.#renderPiece(prepared, source, ...piece);
      return into ? renderBands(area, [area], 1, control, render, into) : render(area, control);
    }
    const { prepared, sampling } = await this.prepareForThreads(plan, source, threads, control);
    const bands = cutBands(area, this.blockRows(plan, source, area), threads);
    const render: RenderBand = (...band) => this.#renderPiece(prepared, source, ...band);
    return renderBands(area, bands, threads, sampling, render, into);
  }

  /** Builds a source's world nodes, for so many workers to sample it. `sampling` has the progress that is left. */
  async prepareForThreads(
    plan: Plan,
    source: Source,
    threads: number,
    control: Control,
  ): Promise<{ prepared: PreparedPlan; sampling: Control }> {
    throwKnownFailure(plan, source);
    this.allowThreads(threads);
    const { unbuilt } = this.#built(plan, [source.step]);
    const buildShare = unbuilt.length / (unbuilt.length + 1);
    const prepared = await this.prepare(plan, [source.step], part(control, 0, buildShare));
    return { prepared, sampling: part(control, buildShare, 1) };
  }

  /** Lets so many workers run at once, even if that is more than there are cores. */
  allowThreads(threads: number): void {
    this.#pool.size = Math.max(this.#pool.size, threads);
  }

  /** A band of fewer rows than this spends much of its time on margins. */
  blockRows(plan: Plan, source: Source, area: Area): number {
    return blockSize({ plan, registry: this.registry }, source, area).height;
  }

  /** The tile map or volume at a source, which the cache shares, so it must not be changed. Throws if it fails. */
  async structure(plan: Plan, source: Source, control: Control): Promise<Structure> {
    const prepared = await this.prepare(plan, [source.step], control);
    const structure = structureAt(prepared, source, this.registry);
    if (!structure) throw failureError(prepared.plan.steps[source.step].failure as Failure);
    return structure;
  }

  /** Builds the targets' world nodes, and keeps them whatever the cache's budget until the result is called. */
  async hold(plan: Plan, targets: number[], control: Control): Promise<() => void> {
    const prepared = await this.prepare(plan, targets, control);
    this.#held.add(prepared);
    return () => void this.#held.delete(prepared);
  }

  /** A world node's state, if it has been built and is still held. */
  stateOf({ key }: Step): WorldState | undefined {
    return this.#worlds.world(key);
  }

  /**
   * For a job that calls `buildAndRender`: a lone worker builds its own world nodes, which saves copying them here.
   * Those with an asset are built first, so that it is sent once.
   */
  async prepareForOneWorker(given: Plan, source: Source, control: Control): Promise<PreparedPlan> {
    const withAssets = upstreamOf(given, [source.step]).filter((index) =>
      assetOf(given.steps[index], this.registry),
    );
    const { plan, worlds } = await this.prepare(given, withAssets, control);
    return { plan, worlds: new Map([...this.#built(plan, [source.step]).worlds, ...worlds]) };
  }

  /** Builds the world nodes upstream of the targets. */
  async prepare(given: Plan, targets: number[], scheduling: Scheduling): Promise<PreparedPlan> {
    const plan = { ...given, steps: [...given.steps] };
    const { worlds, unbuilt } = this.#built(plan, targets);
    for (const [done, index] of unbuilt.entries()) {
      const step = plan.steps[index];
      if (worlds.has(step.key)) continue;
      const upstream = new Set(upstreamOf(plan, [index]).map((other) => plan.steps[other].key));
      const prepared = { plan, worlds: new Map([...worlds].filter(([key]) => upstream.has(key))) };
      const state = await this.#building.join(
        step.key,
        (control) => this.#build(prepared, index, { ...control, worker: scheduling.worker }),
        part(scheduling, done / unbuilt.length, (done + 1) / unbuilt.length),
      );
      if (isFailure(state)) {
        plan.steps[index] = { ...step, failure: state };
      } else {
        worlds.set(step.key, state);
        this.#worlds.keepWorld(step.key, state);
      }
    }
    return { plan, worlds };
  }

  async #build(prepared: PreparedPlan, index: number, scheduling: Scheduling): Promise<WorldState | Failure> {
    const { key } = prepared.plan.steps[index];
    const stored = await this.store?.get(key);
    if (stored) return stored;
    const built = await retried(() =>
      this.#attempt(buildJob, index, { ...scheduling, prepared, building: index }),
    );
    if (!isFailure(built)) await this.store?.put(key, built);
    return built;
  }

  async #renderPiece(
    prepared: PreparedPlan,
    source: Source,
    area: Area,
    control: Control,
    given?: ArrayBuffer,
    meanwhile?: () => void,
  ): Promise<Samples> {
    const result = await retried(() => {
      // A buffer that went to a worker that died is empty.
      const spare = given?.byteLength ? given : undefined;
      return this.#attempt(
        renderJob,
        { source, area, spare },
        { ...control, prepared, transfer: spare && [spare], meanwhile },
      );
    });
    if (isFailure(result)) throw failureError(result);
    return result;
  }

  /** The states in the cache, and the steps of the others. */
  #built(plan: Plan, targets: number[]): { worlds: Map<string, WorldState>; unbuilt: number[] } {
    const worlds = new Map<string, WorldState>();
    const unbuilt = worldSteps(plan, targets, this.registry).filter((index) => {
      const { key } = plan.steps[index];
      const state =
        this.#worlds.world(key) ?? [...this.#held].find((held) => held.worlds.has(key))?.worlds.get(key);
      if (state) worlds.set(key, state);
      return !state;
    });
    return { worlds, unbuilt };
  }

  #attempt<Input, Result>({ name }: Job<Input, Result>, input: Input, options: Attempt): Promise<Result> {
    const { prepared: { plan, worlds } = NO_PLAN, transfer: buffers = [], building, signal } = options;
    return this.#pool.use(async (worker) => {
      const held = new Set(worlds.size > 0 ? await worker.holds([...worlds.keys()]) : []);
      signal?.throwIfAborted();
      const message = {
        name,
        input,
        plan: withoutAssets(plan, building, this.registry),
        worlds: new Map([...worlds].map(([key, state]) => [key, held.has(key) ? undefined : state])),
      };
      const running = worker.run(transfer(message, buffers)) as Promise<Result>;
      options.meanwhile?.();
      return running;
    }, options);
  }
}
