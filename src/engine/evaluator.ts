// Evaluates a plan on one thread, one job at a time.
import { LRUCache } from 'lru-cache';
import { isSolid, type Registry, type WorldState } from '../graph/definition.ts';
import { messageOf } from '../graph/errors.ts';
import { LIMITS } from '../graph/limits.ts';
import { asPart, type Coroutine } from '../kernels/runtime/coroutine.ts';
import { areaOf, copyArea, split, type Area, type Raster } from '../kernels/sampling/area.ts';
import type { Positions } from '../kernels/sampling/field.ts';
import { Buffers } from './buffers.ts';
import type { Fields, ResultCache } from './cache.ts';
import { isFailure, worldSteps, type Failure, type Plan, type Source } from './plan.ts';
import { mapValues, runStep, wiredParams } from './run-step.ts';
import { blockSize, listTasks, placeOf, type Lookup, type Place, type Task } from './tasks.ts';

/** Samples in one array (512 MB). Only long chains of wide local nodes come near it. */
const MOST_SAMPLES = 128 * 1024 * 1024;

export interface PreparedPlan {
  plan: Plan;
  /** The built state of world nodes, by key. */
  worlds: ReadonlyMap<string, WorldState>;
}

type Result = Fields | Failure;

/** Carries a failure out through a moving node that reads the failed one. */
class UpstreamFailure extends Error {
  readonly failure: Failure;

  constructor(failure: Failure) {
    super(failure.error);
    this.failure = failure;
  }
}

/** Reports the milliseconds that the steps themselves take, without the pauses between them. */
function* timed<Value>(steps: Coroutine<Value>, report: (milliseconds: number) => void): Coroutine<Value> {
  for (let total = 0; ;) {
    const start = performance.now();
    const next = steps.next();
    total += performance.now() - start;
    if (next.done) {
      report(total);
      return next.value;
    }
    yield next.value;
  }
}

function* finished<Value>(make: () => Value | Coroutine<Value>): Coroutine<Value> {
  const made = make();
  return Symbol.iterator in (made as object) ? yield* made as Coroutine<Value> : (made as Value);
}

export class Evaluator {
  /** Milliseconds that each step took when it was last previewed, by key. */
  readonly times = new LRUCache<string, number>({ max: 2 * LIMITS.nodes });
  readonly #registry: Registry;
  readonly #cache: ResultCache;
  readonly #buffers = new Buffers();
  /** Results whose arrays go back to the buffers after their last read. */
  readonly #pooled = new WeakSet<Result>();

  constructor(registry: Registry, cache: ResultCache) {
    this.#registry = registry;
    this.#cache = cache;
  }

  /** For previews: evaluates the area in one piece, and keeps every step's result for the next edit. */
  *preview(job: PreparedPlan, sources: readonly Source[], area: Area): Coroutine<(Float32Array | Failure)[]> {
    this.#buffers.reclaim();
    const results = yield* this.#evaluate(job, sources, area, true);
    return results.map((result, index) => {
      if (isFailure(result)) return result;
      const data = new Float32Array(area.width * area.height);
      copyArea({ area: result.area, data: result.ports[sources[index].port] }, { area, data }, area);
      return data;
    });
  }

  /** For exports: fills `target` block by block, and keeps nothing. */
  *render(job: PreparedPlan, source: Source, target: Raster): Coroutine<Failure | undefined> {
    this.#buffers.reclaim();
    const { width, height } = blockSize({ plan: job.plan, registry: this.#registry }, source, target.area);
    const blocks = split(target.area, width, height);
    for (const [index, block] of blocks.entries()) {
      const failure = yield* asPart(
        index / blocks.length,
        (index + 1) / blocks.length,
        this.#into(job, source, block, target),
      );
      if (failure) return failure;
    }
    return undefined;
  }

  /** As `render`, but first builds the world nodes that the job lacks. */
  *buildAndRender(given: PreparedPlan, source: Source, target: Raster): Coroutine<Failure | undefined> {
    const job = { plan: { ...given.plan, steps: [...given.plan.steps] }, worlds: new Map(given.worlds) };
    const { steps } = job.plan;
    const unbuilt = worldSteps(job.plan, [source.step], this.#registry).filter(
      (index) => !job.worlds.has(steps[index].key),
    );
    const share = 1 / (unbuilt.length + 1);
    for (const [done, index] of unbuilt.entries()) {
      const { key } = steps[index];
      const state =
        job.worlds.get(key) ??
        this.#cache.world(key) ??
        (yield* asPart(done * share, (done + 1) * share, this.build(job, index)));
      if (isFailure(state)) steps[index] = { ...steps[index], failure: state };
      else job.worlds.set(key, state);
    }
    return yield* asPart(1 - share, 1, this.render(job, source, target));
  }

  /** Computes a world node's state from its inputs, sampled on its own grid. */
  *build(job: PreparedPlan, index: number): Coroutine<WorldState | Failure> {
    const step = job.plan.steps[index];
    const definition = this.#registry.get(step.type);
    if (definition?.kind !== 'world') throw new Error(`${step.type} is not a world node.`);
    const area = areaOf(Number(step.params.grid));
    const inputs: Record<string, Float32Array> = {};
    const states: Record<string, WorldState> = {};
    const sources = Object.entries(step.inputs).filter(([name]) => !isSolid(definition.inputs[name]?.type));
    for (const [name, port] of Object.entries(definition.inputs)) {
      if (!isSolid(port.type)) continue;
      const { key, failure } = job.plan.steps[step.inputs[name].step];
      const state = job.worlds.get(key);
      if (!state)
        return (
          failure ?? {
            path: step.path,
            error: 'No map comes in: the node before it is bypassed, or is an input with no wire.',
          }
        );
      states[name] = state;
    }
    const inputShare = sources.length > 0 ? 0.3 : 0;
    for (const [order, [name, source]] of sources.entries()) {
      const data = (inputs[name] = new Float32Array(area.width * area.height));
      const part = inputShare / sources.length;
      const failure = yield* asPart(
        order * part,
        (order + 1) * part,
        this.render(job, source, { area, data }),
      );
      if (failure) return failure;
      // Without this, each world node of a chain would evaluate the whole chain before it again.
      const { key, type } = job.plan.steps[source.step];
      if (Object.keys(this.#registry.get(type)?.outputs ?? {}).length === 1)
        this.#cache.keepFields(key, { area, ports: { [source.port]: data } });
    }
    try {
      const wired = wiredParams(inputs, definition, (length) => new Float32Array(length));
      const params = { ...step.params, ...wired };
      let milliseconds = 0;
      const building = finished(() =>
        definition.build({ params, seed: step.seed, world: job.plan.world, inputs, states }),
      );
      const state = {
        ...(yield* asPart(
          inputShare,
          1,
          timed(building, (time) => (milliseconds = time)),
        )),
        milliseconds,
      };
      this.#cache.keepWorld(step.key, state);
      return state;
    } catch (error) {
      return { path: step.path, error: messageOf(error) };
    }
  }

  *#into(job: PreparedPlan, source: Source, place: Place, target: Raster): Coroutine<Failure | undefined> {
    const [result] = yield* this.#evaluate(job, [source], place, false);
    if (isFailure(result)) return result;
    copyArea({ area: result.area, data: result.ports[source.port] }, target, place);
    this.#release(result);
    return undefined;
  }

  #release(result: Result): void {
    if (!isFailure(result) && this.#pooled.delete(result)) {
      for (const data of Object.values(result.ports)) this.#buffers.give(data);
    }
  }

  *#evaluate(
    job: PreparedPlan,
    targets: readonly Source[],
    place: Place,
    keep: boolean,
  ): Coroutine<Result[]> {
    const lookup: Lookup = { plan: job.plan, registry: this.#registry, cache: this.#cache, keep };
    const { tasks, wanted } = listTasks(lookup, targets, place);
    const results = new Map<Task, Result>();
    const resultOf = (task: Task): Result => results.get(task) as Result;
    for (const [index, task] of tasks.entries()) {
      const result =
        task.cached ??
        (yield* asPart(
          index / tasks.length,
          (index + 1) / tasks.length,
          this.#run(job, task, resultOf, keep),
        ));
      results.set(task, result);
      for (const { task: read } of task.needs.values()) {
        if (--read.readers > 0) continue;
        this.#release(resultOf(read));
        results.delete(read);
      }
    }
    return wanted.map(resultOf);
  }

  *#run(job: PreparedPlan, task: Task, resultOf: (task: Task) => Result, keep: boolean): Coroutine<Result> {
    const { step, definition, place } = task;
    const fail = (error: string): Failure => ({ path: step.path, error });
    if (step.failure || !definition) return step.failure ?? fail('Unknown node type.');
    const state = definition.kind === 'world' ? job.worlds.get(step.key) : {};
    if (!state) throw new Error(`World node "${step.path}" has not been built.`);
    if (place.width * place.height > MOST_SAMPLES) {
      return fail(
        'The nodes after it read too far around each sample for this size. Lower their radius or strength, or the size.',
      );
    }

    const borrowed: Float32Array[] = [];
    const borrow = (length: number): Float32Array => borrowed[borrowed.push(this.#buffers.take(length)) - 1];
    try {
      const inputs: Record<string, Raster> = {};
      for (const [name, { task: supplier, port, area }] of task.needs) {
        const supplied = resultOf(supplier);
        if (isFailure(supplied)) return supplied;
        const whole = { area: supplied.area, data: supplied.ports[port] };
        inputs[name] =
          whole.data.length === area.width * area.height
            ? whole
            : { area, data: borrow(area.width * area.height) };
        if (inputs[name] !== whole) copyArea(whole, inputs[name], area);
      }
      const length = place.width * place.height;
      const outputs = mapValues(definition.outputs, () =>
        keep ? new Float32Array(length) : this.#buffers.take(length),
      );
      const evaluateInput = (out: Float32Array, at: Positions): Coroutine =>
        this.#atPoints(job, step.inputs.in, at, out);
      const running = runStep(
        { task, world: job.plan.world, inputs, outputs, borrow, state, evaluateInput },
        definition,
      );
      yield* keep
        ? timed(running, (time) => this.times.set(step.key, time + Number(state.milliseconds ?? 0)))
        : running;
      const fields = { area: place, ports: outputs };
      if (keep) this.#cache.keepFields(step.key, fields);
      else this.#pooled.add(fields);
      return fields;
    } catch (error) {
      return error instanceof UpstreamFailure ? error.failure : fail(messageOf(error));
    } finally {
      for (const data of borrowed) this.#buffers.give(data);
    }
  }

  *#atPoints(job: PreparedPlan, source: Source, at: Positions, data: Float32Array): Coroutine {
    const place = placeOf(at);
    const failure = yield* asPart(0, 0, this.#into(job, source, place, { area: place, data }));
    if (failure) throw new UpstreamFailure(failure);
  }
}
