// Evaluates a plan on one thread, one job at a time.
import { LRUCache } from 'lru-cache';
import type { WorldNode, WorldState } from '../graph/definition.ts';
import { mapValues } from '../graph/document.ts';
import { messageOf } from '../graph/errors.ts';
import { LIMITS } from '../graph/limits.ts';
import { isStructure, PORT_TYPES, type Structure } from '../graph/port-types.ts';
import type { Registry } from '../graph/registry.ts';
import { asPart, type Coroutine } from '../kernels/runtime/coroutine.ts';
import { areaOf, copyArea, split, type Area, type Raster } from '../kernels/sampling/area.ts';
import type { Positions } from '../kernels/sampling/field.ts';
import { Buffers } from './buffers.ts';
import type { Fields, ResultCache } from './cache.ts';
import { gridOf, isFailure, worldSteps, type Failure, type Source, type Step } from './plan.ts';
import { structureAt, type PreparedPlan } from './prepared.ts';
import { runStep, wiredParams } from './run-step.ts';
import { blockSize, listTasks, placeOf, type Lookup, type Place, type Task } from './tasks.ts';

/** Samples in one array (512 MB). Only long chains of wide local nodes come near it. */
const MOST_SAMPLES = 128 * 1024 * 1024;

type Result = Fields | Failure;

/** Carries a failure out through a moving node that reads the failed one. */
class UpstreamFailure extends Error {
  readonly failure: Failure;

  constructor(failure: Failure) {
    super(failure.error);
    this.failure = failure;
  }
}

/** Reports the milliseconds that the work itself takes, without its pauses. */
function* timed<Value>(work: Coroutine<Value>, report: (milliseconds: number) => void): Coroutine<Value> {
  for (let total = 0; ;) {
    const start = performance.now();
    const next = work.next();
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
  *preview(
    prepared: PreparedPlan,
    sources: readonly Source[],
    area: Area,
  ): Coroutine<(Float32Array | Failure)[]> {
    this.#buffers.reclaim();
    const results = yield* this.#evaluate(prepared, sources, area, true);
    return results.map((result, index) => {
      if (isFailure(result)) return result;
      const data = new Float32Array(area.width * area.height);
      copyArea({ area: result.area, data: result.ports[sources[index].port] }, { area, data }, area);
      return data;
    });
  }

  /** For exports: fills `target` block by block, and keeps nothing. */
  *render(prepared: PreparedPlan, source: Source, target: Raster): Coroutine<Failure | undefined> {
    this.#buffers.reclaim();
    const { width, height } = blockSize(
      { plan: prepared.plan, registry: this.#registry },
      source,
      target.area,
    );
    const blocks = split(target.area, width, height);
    for (const [index, block] of blocks.entries()) {
      const failure = yield* asPart(
        index / blocks.length,
        (index + 1) / blocks.length,
        this.#into(prepared, source, block, target),
      );
      if (failure) return failure;
    }
    return undefined;
  }

  /** As `render`, but first builds the world nodes that are missing. */
  *buildAndRender(given: PreparedPlan, source: Source, target: Raster): Coroutine<Failure | undefined> {
    const { length } = this.#unbuilt(given, source);
    const share = length / (length + 1);
    const prepared = yield* asPart(0, share, this.buildMissing(given, source));
    return yield* asPart(share, 1, this.render(prepared, source, target));
  }

  #unbuilt({ plan, worlds }: PreparedPlan, source: Source): number[] {
    return worldSteps(plan, [source.step], this.#registry).filter(
      (index) => !worlds.has(plan.steps[index].key),
    );
  }

  /** The plan with all the world nodes that a source needs. */
  *buildMissing(given: PreparedPlan, source: Source): Coroutine<PreparedPlan> {
    const prepared = { plan: { ...given.plan, steps: [...given.plan.steps] }, worlds: new Map(given.worlds) };
    const { steps } = prepared.plan;
    const unbuilt = this.#unbuilt(given, source);
    const share = 1 / unbuilt.length;
    for (const [done, index] of unbuilt.entries()) {
      const { key } = steps[index];
      const state =
        prepared.worlds.get(key) ??
        this.#cache.world(key) ??
        (yield* asPart(done * share, (done + 1) * share, this.build(prepared, index)));
      if (isFailure(state)) steps[index] = { ...steps[index], failure: state };
      else prepared.worlds.set(key, state);
    }
    return prepared;
  }

  /** Computes a world node's state from its inputs, sampled on its own grid unless `sampled` has them. */
  *build(
    prepared: PreparedPlan,
    index: number,
    sampled: Record<string, Float32Array> = {},
  ): Coroutine<WorldState | Failure> {
    const step = prepared.plan.steps[index];
    const definition = this.#registry.find(step);
    if (definition?.method !== 'world') throw new Error(`${step.type} is not a world node.`);
    const structures = this.#structuresFor(prepared, step, definition);
    if (isFailure(structures)) return structures;
    const area = areaOf(gridOf(step, this.#registry));
    const fields: Record<string, Float32Array> = {};
    const sources = Object.entries(step.inputs).filter(([name]) => !structures.has(name));
    const inputShare = sources.length > 0 ? 0.3 : 0;
    for (const [order, [name, source]] of sources.entries()) {
      const data = (fields[name] = sampled[name] ?? new Float32Array(area.width * area.height));
      const part = inputShare / sources.length;
      const failure = sampled[name]
        ? undefined
        : yield* asPart(order * part, (order + 1) * part, this.render(prepared, source, { area, data }));
      if (failure) return failure;
      // Without this, each world node of a chain would evaluate the whole chain before it again.
      const supplier = prepared.plan.steps[source.step];
      if (Object.keys(this.#registry.find(supplier)?.outputs ?? {}).length === 1)
        this.#cache.keepFields(supplier.key, { area, ports: { [source.port]: data } });
    }
    try {
      const wired = wiredParams(fields, definition, (length) => new Float32Array(length));
      const params = { ...step.params, ...wired };
      const inputs = { ...fields, ...Object.fromEntries(structures) };
      let milliseconds = 0;
      const building = finished(() =>
        definition.build({ params, seed: step.seed, world: prepared.plan.world, inputs }),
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

  /** Copies of the tile maps and volumes that a step takes, by input. */
  #structuresFor(
    prepared: PreparedPlan,
    step: Step,
    { inputs }: WorldNode,
  ): Map<string, Structure['value']> | Failure {
    const structures = new Map<string, Structure['value']>();
    for (const [name, { type }] of Object.entries(inputs)) {
      if (!isStructure(type)) continue;
      const source = step.inputs[name];
      const structure = structureAt(prepared, source, this.#registry);
      const error = `No ${PORT_TYPES[type].noun} comes in: the node before it is bypassed, or is an input with no wire.`;
      if (!structure) return prepared.plan.steps[source.step].failure ?? { path: step.path, error };
      structures.set(name, structuredClone(structure.value));
    }
    return structures;
  }

  *#into(
    prepared: PreparedPlan,
    source: Source,
    place: Place,
    target: Raster,
  ): Coroutine<Failure | undefined> {
    const [result] = yield* this.#evaluate(prepared, [source], place, false);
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
    prepared: PreparedPlan,
    targets: readonly Source[],
    place: Place,
    keep: boolean,
  ): Coroutine<Result[]> {
    const lookup: Lookup = { ...prepared, registry: this.#registry, cache: this.#cache, keep };
    const { tasks, wanted } = listTasks(lookup, targets, place);
    const results = new Map<Task, Result>();
    const resultOf = (task: Task): Result => results.get(task) as Result;
    for (const [index, task] of tasks.entries()) {
      const result =
        task.cached ??
        (yield* asPart(
          index / tasks.length,
          (index + 1) / tasks.length,
          this.#run(prepared, task, resultOf, keep),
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

  *#run(
    prepared: PreparedPlan,
    task: Task,
    resultOf: (task: Task) => Result,
    keep: boolean,
  ): Coroutine<Result> {
    const { step, definition, place } = task;
    const fail = (error: string): Failure => ({ path: step.path, error });
    if (step.failure || !definition) return step.failure ?? fail('Unknown node type.');
    const state = definition.kind === 'world' ? prepared.worlds.get(step.key) : {};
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
      const evaluateInput = (input: string, out: Float32Array, at: Positions): Coroutine =>
        this.#atPoints(prepared, step.inputs[input], at, out);
      const running = runStep(
        { task, world: prepared.plan.world, inputs, outputs, borrow, state, evaluateInput },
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

  *#atPoints(prepared: PreparedPlan, source: Source, at: Positions, data: Float32Array): Coroutine {
    const place = placeOf(at);
    const failure = yield* asPart(0, 0, this.#into(prepared, source, place, { area: place, data }));
    if (failure) throw new UpstreamFailure(failure);
  }
}
