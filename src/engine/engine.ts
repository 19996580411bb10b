// Directs the workers: has world nodes built once and shared, then the rest sampled. It evaluates nothing itself.
import { transfer, type Remote } from 'comlink';
import type { Assessment, AssessmentRequest } from '../evolve/breeding/assessment.ts';
import type { FoundMap } from '../evolve/strategy-maps.job.ts';
import type { Registry, WorldNode, WorldState } from '../graph/definition.ts';
import type { World } from '../graph/document.ts';
import { quote, TerraloomError } from '../graph/errors.ts';
import { isRaster } from '../graph/forms/raster.ts';
import type { Picture } from '../kernels/colour/rgb.ts';
import type { Marker } from '../kernels/geometry/marker.ts';
import type { Area } from '../kernels/sampling/area.ts';
import type { MapSearch } from '../kernels/strategy/search.ts';
import type { Perspective } from '../pictures/perspective.ts';
import type { Relief, Shading } from '../pictures/relief.ts';
import { pinsOf, sourcesIn, type Ground, type Scene } from '../pictures/scene.ts';
import { solidAt, type Solid } from '../pictures/structures.ts';
import { cutBands, renderBands, type Samples } from './bands.ts';
import { ResultCache } from './cache.ts';
import type { PreparedPlan } from './evaluator.ts';
import {
  isFailure,
  markingSteps,
  upstreamOf,
  withoutRasters,
  worldSteps,
  type Failure,
  type Plan,
  type Source,
  type Step,
} from './plan.ts';
import { WorkerDeath, WorkerPool, type Control, type Scheduling } from './pool/pool.ts';
import type { PlanMessage, Service } from './pool/service.ts';
import type { Spawn } from './pool/thread.ts';
import { SharedWork } from './shared-work.ts';
import { blockSize } from './tasks.ts';

export function failureError({ path, error }: Failure): TerraloomError {
  return new TerraloomError(`Node ${quote(path)}: ${error}`);
}

/** `control`, for the part `from`..`to` of some longer work. */
export function part<Given extends Control>(control: Given, from: number, to: number): Given {
  return { ...control, onProgress: (done: number) => control.onProgress?.(from + (to - from) * done) };
}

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
  readonly #worlds = new ResultCache();
  readonly #held = new Set<PreparedPlan>();
  readonly #building = new SharedWork<WorldState | Failure>();

  constructor(registry: Registry, spawn: Spawn, cores: number) {
    this.registry = registry;
    this.cores = cores;
    // With two at least, an export does not hold up the previews.
    this.#pool = new WorkerPool(spawn, Math.max(2, cores));
  }

  /** Throws if the source, or a node that it needs, fails. */
  async render(plan: Plan, source: Source, area: Area, threads: number, control: Control): Promise<Samples> {
    const known = upstreamOf(plan, [source.step]).find((index) => plan.steps[index].failure);
    if (known !== undefined) throw failureError(plan.steps[known].failure as Failure);
    if (threads === 1 && !this.store)
      return this.#renderPiece(
        await this.#forOneWorker(plan, source, part(control, 0, 0)),
        source,
        area,
        control,
      );

    const { unbuilt } = this.#built(plan, [source.step]);
    const buildShare = unbuilt.length / (unbuilt.length + 1);
    const job = await this.#prepare(plan, [source.step], part(control, 0, buildShare));
    const sampling = part(control, buildShare, 1);
    this.#pool.size = Math.max(this.#pool.size, threads);
    const bands = cutBands(area, blockSize({ plan, registry: this.registry }, source, area).height, threads);
    return renderBands(area, bands, threads, sampling, (...band) => this.#renderPiece(job, source, ...band));
  }

  /** Builds the targets' world nodes, and keeps them whatever the cache's budget until the result is called. */
  async hold(plan: Plan, targets: number[], control: Control): Promise<() => void> {
    const job = await this.#prepare(plan, targets, control);
    this.#held.add(job);
    return () => void this.#held.delete(job);
  }

  /** Shaded pictures of the whole world. A source that fails gives its failure, and the others are painted. */
  async reliefs(
    plan: Plan,
    sources: Source[],
    size: number,
    shading: Shading,
    scheduling: Scheduling,
  ): Promise<(Relief | Failure)[]> {
    const job = await this.#prepare(
      plan,
      sources.map((source) => source.step),
      part(scheduling, 0, 0.7),
    );
    return this.#send(job, part(scheduling, 0.7, 1), (worker, order) =>
      worker.reliefs(order, sources, size, shading),
    );
  }

  async scene(plan: Plan, scene: Scene, scheduling: Scheduling): Promise<Relief | Failure> {
    const targets = sourcesIn(scene).map((source) => source.step);
    const job = await this.#prepare(plan, targets, part(scheduling, 0, 0.7));
    return this.#send<Relief | Failure>(job, part(scheduling, 0.7, 1), (worker, order) =>
      worker.scene(order, scene),
    );
  }

  /** Takes the ground's data away from the caller. */
  shade(
    ground: Ground,
    world: World,
    perspective: Perspective | undefined,
    control: Control,
  ): Promise<Picture> {
    const buffers = [ground.heights, ground.colours].flatMap((values) => (values ? [values.buffer] : []));
    return this.#pool.use((worker) => worker.shade(transfer(ground, buffers), world, perspective), control);
  }

  shadeSolid(control: Control, ...given: Parameters<Service['shadeSolid']>): Promise<Picture> {
    return this.#pool.use((worker) => worker.shadeSolid(...given), control);
  }

  /** The tile map or volume at a source. Throws if it fails. */
  async solid(plan: Plan, source: Source, control: Control): Promise<Solid> {
    const job = await this.#prepare(plan, [source.step], control);
    const solid = solidAt(job, source, this.registry);
    if (!solid) throw failureError(job.plan.steps[source.step].failure as Failure);
    return solid;
  }

  /** The markers of the nodes that a source depends on, by their paths. Throws if one fails. */
  async markers(plan: Plan, source: Source, control: Control): Promise<Map<string, Marker[]>> {
    const marking = markingSteps(plan, source.step, this.registry);
    const job = await this.#prepare(plan, marking, control);
    const found = marking.map((index): [string, Marker[]] => {
      const { path, type, key, failure } = job.plan.steps[index];
      if (failure) throw failureError(failure);
      return [path, (this.registry.get(type) as WorldNode).markers?.(job.worlds.get(key) ?? {}) ?? []];
    });
    return new Map(found);
  }

  /** Those of a source's markers that pictures show. */
  async pins(plan: Plan, source: Source, control: Control): Promise<Marker[]> {
    const pinned = markingSteps(plan, source.step, this.registry).filter(
      (index) => (this.registry.get(plan.steps[index].type) as WorldNode).pinned,
    );
    return pinsOf(await this.#prepare(plan, pinned, control), source, this.registry);
  }

  findMaps(search: MapSearch, shading: Shading, control: Control): Promise<FoundMap[]> {
    return this.#pool.use((worker) => worker.findMaps(search, shading), control);
  }

  /** A world node's state, if it has been built and is still held. */
  stateOf({ key }: Step): WorldState | undefined {
    return this.#worlds.world(key);
  }

  /** All on one worker, since a search has many small candidates to keep the others busy. */
  async assess(
    plan: Plan,
    source: Source,
    request: AssessmentRequest,
    control: Control,
  ): Promise<Assessment | Failure> {
    return this.#send<Assessment | Failure>(
      await this.#forOneWorker(plan, source, control),
      control,
      (worker, order) => worker.assess(order, source, request),
    );
  }

  async #renderPiece(
    job: PreparedPlan,
    source: Source,
    area: Area,
    control: Control,
    spare?: ArrayBuffer,
    meanwhile?: () => void,
  ): Promise<Samples> {
    const result = await this.#send<Samples | Failure>(job, control, (worker, order) => {
      // A buffer that went to a worker that died is empty.
      const rendering = worker.render(
        order,
        source,
        area,
        spare?.byteLength ? transfer(spare, [spare]) : undefined,
      );
      meanwhile?.();
      return rendering;
    });
    if (isFailure(result)) throw failureError(result);
    return result;
  }

  /** A lone worker builds its own world nodes, which saves copying them here. Imported heightmaps are built first, and sent once. */
  async #forOneWorker(given: Plan, source: Source, control: Control): Promise<PreparedPlan> {
    const imports = upstreamOf(given, [source.step]).filter((index) =>
      isRaster(given.steps[index].params.raster),
    );
    const { plan, worlds } = await this.#prepare(given, imports, control);
    return { plan, worlds: new Map([...this.#built(plan, [source.step]).worlds, ...worlds]) };
  }

  /** The states in the cache, and the steps of the others. */
  #built(plan: Plan, targets: number[]): { worlds: Map<string, WorldState>; unbuilt: number[] } {
    const worlds = new Map<string, WorldState>();
    const unbuilt = worldSteps(plan, targets, this.registry).filter((index) => {
      const { key } = plan.steps[index];
      const state =
        this.#worlds.world(key) ?? [...this.#held].find((job) => job.worlds.has(key))?.worlds.get(key);
      if (state) worlds.set(key, state);
      return !state;
    });
    return { worlds, unbuilt };
  }

  /** Builds the world nodes upstream of the targets. In the job's plan, those that fail are marked. */
  async #prepare(given: Plan, targets: number[], scheduling: Scheduling): Promise<PreparedPlan> {
    const plan = { ...given, steps: [...given.steps] };
    const { worlds, unbuilt } = this.#built(plan, targets);
    for (const [done, index] of unbuilt.entries()) {
      const step = plan.steps[index];
      if (worlds.has(step.key)) continue;
      const upstream = new Set(upstreamOf(plan, [index]).map((other) => plan.steps[other].key));
      const job = { plan, worlds: new Map([...worlds].filter(([key]) => upstream.has(key))) };
      const build = async (control: Control): Promise<WorldState | Failure> => {
        const stored = await this.store?.get(step.key);
        if (stored) return stored;
        const built = await this.#send<WorldState | Failure>(
          job,
          { ...control, worker: scheduling.worker },
          (worker, order) => worker.build(order, index),
          index,
        );
        if (!isFailure(built)) await this.store?.put(step.key, built);
        return built;
      };
      const state = await this.#building.join(
        step.key,
        build,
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

  /** Runs a job on a worker, and once more on another if that one dies. */
  async #send<Result>(
    job: PreparedPlan,
    scheduling: Scheduling,
    call: (worker: Remote<Service>, order: PlanMessage) => Promise<Result>,
    building?: number,
  ): Promise<Result> {
    const task = async (worker: Remote<Service>): Promise<Result> => {
      const held = new Set(job.worlds.size > 0 ? await worker.holds([...job.worlds.keys()]) : []);
      scheduling.signal?.throwIfAborted();
      const worlds = new Map([...job.worlds].map(([key, state]) => [key, held.has(key) ? undefined : state]));
      return call(worker, { plan: withoutRasters(job.plan, building), worlds });
    };
    try {
      return await this.#pool.use(task, scheduling);
    } catch (error) {
      if (!(error instanceof WorkerDeath)) throw error;
      return this.#pool.use(task, scheduling);
    }
  }
}
