// Directs the workers: has world nodes built once and shared, then runs jobs on them. It evaluates nothing itself.
import type { WorldState } from '../graph/definition.ts';
import { TerraloomError } from '../graph/errors.ts';
import type { Structure } from '../graph/port-types.ts';
import type { Registry } from '../graph/registry.ts';
import { areaOf, type Area } from '../kernels/sampling/area.ts';
import { MOST_SPARE_BYTES, type Samples } from './bands.ts';
import { buildTasks, sharedInputs } from './build-order.ts';
import buildJob from './build.job.ts';
import { ResultCache } from './cache.ts';
import { part, type Control } from './control.ts';
import { Dispatcher, type RunOptions } from './dispatcher.ts';
import type { Job } from './job.ts';
import { inLanes } from './lanes.ts';
import { mainCacheBudget, mostBuilds } from './memory.ts';
import {
  assetOf,
  failureError,
  gridOf,
  isFailure,
  upstreamOf,
  worldSteps,
  type Failure,
  type Plan,
  type Source,
  type Step,
} from './plan.ts';
import { WorkerPool, type Scheduling } from './pool/pool.ts';
import type { Spawn } from './pool/thread.ts';
import { structureAt, type PreparedPlan } from './prepared.ts';
import { SharedWork } from './shared-work.ts';

function throwKnownFailure(plan: Plan, source: Source): void {
  const known = upstreamOf(plan, [source.step]).find((index) => plan.steps[index].failure);
  if (known !== undefined) throw failureError(plan.steps[known].failure as Failure);
}

/** The share of a job's time that building its world nodes is taken to need. */
const BUILD_SHARE = 0.7;

/** The share of a build's time that sampling its inputs in bands is taken to need. */
const INPUT_SHARE = 0.1;

/** While world nodes are built, a worker is started for every so many rows that are to be sampled. */
const EARLY_ROWS = 96;

/** Where the states of world nodes outlast the process. */
export interface WorldStore {
  get(key: string): Promise<WorldState | undefined>;
  put(key: string, state: WorldState): Promise<void>;
}

export class Engine {
  store?: WorldStore;
  readonly registry: Registry;
  readonly cores: number;
  readonly #memory: number;
  readonly #pool: WorkerPool;
  readonly #dispatcher: Dispatcher;
  readonly #worlds: ResultCache;
  readonly #held = new Set<PreparedPlan>();
  readonly #building = new SharedWork<WorldState | Failure>();

  /** `memory` is the device's, in bytes. */
  constructor(registry: Registry, spawn: Spawn, cores: number, memory = Infinity) {
    this.registry = registry;
    this.cores = cores;
    this.#memory = memory;
    // With two at least, an export does not hold up the previews.
    this.#pool = new WorkerPool(spawn, Math.max(2, cores), memory);
    this.#dispatcher = new Dispatcher(this.#pool, registry);
    this.#worlds = new ResultCache(mainCacheBudget(memory));
  }

  /** Runs a job on a worker, and once more on another if that one dies. */
  run<Input, Result>(job: Job<Input, Result>, input: Input, options: RunOptions = {}): Promise<Result> {
    return this.#dispatcher.run(job, input, options);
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
      return this.#dispatcher.renderWhole(prepared, source, area, control, into);
    }
    const { prepared, sampling } = await this.prepareForThreads(plan, source, area, threads, control);
    return this.#dispatcher.renderBands(prepared, source, area, threads, sampling, into);
  }

  /** Builds a source's world nodes, for so many workers to sample it. `sampling` has the progress that is left. */
  async prepareForThreads(
    plan: Plan,
    source: Source,
    area: Area,
    threads: number,
    control: Control,
  ): Promise<{ prepared: PreparedPlan; sampling: Control }> {
    throwKnownFailure(plan, source);
    this.allowThreads(threads);
    const { unbuilt } = this.#built(plan, [source.step]);
    if (unbuilt.length > 0) this.#pool.startEarly(Math.min(threads, Math.floor(area.height / EARLY_ROWS)));
    const buildShare = unbuilt.length / (unbuilt.length + 1);
    const prepared = await this.prepare(plan, [source.step], part(control, 0, buildShare), threads);
    return { prepared, sampling: part(control, buildShare, 1) };
  }

  /** Lets so many workers run at once, even if that is more than there are cores. */
  allowThreads(threads: number): void {
    this.#pool.size = Math.max(this.#pool.size, threads);
  }

  /** A band of fewer rows than this spends much of its time on margins. */
  blockRows(plan: Plan, source: Source, area: Area): number {
    return this.#dispatcher.blockRows(plan, source, area);
  }

  /** The tile map or volume at a source, which the cache shares, so it must not be changed. Throws if it fails. */
  async structure(plan: Plan, source: Source, control: Control): Promise<Structure> {
    const prepared = await this.prepare(plan, [source.step], control);
    const structure = structureAt(prepared, source, this.registry);
    if (!structure) throw failureError(prepared.plan.steps[source.step].failure as Failure);
    return structure;
  }

  /** Builds the targets' world nodes, and keeps them whatever the cache's budget until the result is called. */
  async hold(plan: Plan, targets: number[], control: Control & { threads?: number }): Promise<() => void> {
    const prepared = await this.prepare(plan, targets, control, control.threads ?? this.cores);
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

  /** Builds the world nodes upstream of the targets: with several `threads`, those that are independent at once. */
  async prepare(given: Plan, targets: number[], scheduling: Scheduling, threads = 1): Promise<PreparedPlan> {
    const plan = { ...given, steps: [...given.steps] };
    const { worlds, unbuilt } = this.#built(plan, targets);
    const grids = unbuilt.map((index) => gridOf(plan.steps[index], this.registry) || 1);
    const lanes = Math.min(threads, mostBuilds(this.#memory, Math.max(1, ...grids)));
    this.allowThreads(threads);
    let running = 0;
    const share = (): number => Math.floor(threads / running);
    await inLanes(buildTasks(plan, unbuilt), lanes, scheduling, async (order, control) => {
      const index = unbuilt[order];
      const step = plan.steps[index];
      if (worlds.has(step.key)) return;
      const upstream = new Set(upstreamOf(plan, [index]).map((other) => plan.steps[other].key));
      const prepared = { plan, worlds: new Map([...worlds].filter(([key]) => upstream.has(key))) };
      running++;
      const state = await this.#building.join(
        step.key,
        (own) => this.#build(prepared, index, { ...own, worker: scheduling.worker }, share),
        control,
      );
      running--;
      if (isFailure(state)) {
        plan.steps[index] = { ...step, failure: state };
      } else {
        worlds.set(step.key, state);
        this.#worlds.keepWorld(step.key, state);
      }
    });
    return { plan, worlds };
  }

  /** `threads` tells how many this node may use, once all that can start with it have started. */
  async #build(
    prepared: PreparedPlan,
    index: number,
    scheduling: Scheduling,
    threads: () => number,
  ): Promise<WorldState | Failure> {
    const step = prepared.plan.steps[index];
    const { key } = step;
    const stored = await this.store?.get(key);
    if (stored) return stored;
    const lanes = threads();
    const shared = lanes > 1 ? sharedInputs(prepared, index, this.registry) : [];
    const start = shared.length > 0 ? INPUT_SHARE : 0;
    const sampled: Record<string, Samples> = {};
    try {
      for (const [order, [name, source]] of shared.entries()) {
        const control = part(part(scheduling, 0, start), order / shared.length, (order + 1) / shared.length);
        const area = areaOf(gridOf(step, this.registry));
        sampled[name] = await this.#dispatcher.renderBands(prepared, source, area, lanes, control);
      }
    } catch (error) {
      // The build samples that input again, and so finds which node failed.
      if (!(error instanceof TerraloomError)) throw error;
    }
    const built = await this.#dispatcher.run(
      buildJob,
      { step: index, sampled },
      { ...part(scheduling, start, 1), prepared, building: index },
    );
    if (!isFailure(built)) await this.store?.put(key, built);
    return built;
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
}
