// What a worker offers through Comlink. It runs one job at a time.
import { transfer } from 'comlink';
import { assess, type Assessment, type AssessmentRequest } from '../../evolve/breeding/assessment.ts';
import { findMaps, type FoundMap } from '../../evolve/strategy-maps.job.ts';
import { kindOf, type Registry, type WorldState } from '../../graph/definition.ts';
import type { World } from '../../graph/document.ts';
import type { Picture } from '../../kernels/colour/rgb.ts';
import { asPart, type Coroutine } from '../../kernels/runtime/coroutine.ts';
import { areaOf, type Area } from '../../kernels/sampling/area.ts';
import type { MapSearch } from '../../kernels/strategy/search.ts';
import type { Perspective } from '../../pictures/perspective.ts';
import { paintFlat, paintRelief, type Relief, type Shading } from '../../pictures/relief.ts';
import { paintScene, pinsOf, shade, shadeSolid, type Ground, type Scene } from '../../pictures/scene.ts';
import { paintSolid, solidAt, solidThumbnail } from '../../pictures/structures.ts';
import { ResultCache } from '../cache.ts';
import { Evaluator, type PreparedPlan } from '../evaluator.ts';
import { isFailure, portOf, type Failure, type Plan, type Source } from '../plan.ts';

/** Milliseconds of work between looks at the message queue. */
const SLICE = 12;

/** A job as it is sent: a world's state is left out where the worker has it. */
export interface PlanMessage {
  plan: Plan;
  worlds: Map<string, WorldState | undefined>;
}

export interface ProgressMessage {
  progress: number;
}

export interface Host {
  post(message: ProgressMessage): void;
  /** Resolves once waiting messages have been handled. Without shared memory, that is how a job hears of its end. */
  yieldToEvents(): Promise<void>;
}

export class Service {
  readonly #host: Host;
  readonly #registry: Registry;
  readonly #cache = new ResultCache();
  readonly #evaluator: Evaluator;
  #cancelled = false;

  constructor(registry: Registry, host: Host) {
    this.#host = host;
    this.#registry = registry;
    this.#evaluator = new Evaluator(registry, this.#cache);
  }

  cancel(): void {
    this.#cancelled = true;
  }

  /** Which of these world states the worker has. */
  holds(keys: string[]): string[] {
    return keys.filter((key) => this.#cache.world(key));
  }

  build(order: PlanMessage, step: number): Promise<WorldState | Failure> {
    return this.#drive(this.#evaluator.build(this.#jobOf(order), step));
  }

  /** Fills `spare` if it is large enough: fresh memory costs as much as cheap noise does. */
  async render(
    order: PlanMessage,
    source: Source,
    area: Area,
    spare?: ArrayBuffer,
  ): Promise<Float32Array<ArrayBuffer> | Failure> {
    const length = area.width * area.height;
    const data =
      spare && spare.byteLength >= 4 * length ? new Float32Array(spare, 0, length) : new Float32Array(length);
    const failure = await this.#drive(
      this.#evaluator.buildAndRender(this.#jobOf(order), source, { area, data }),
    );
    return failure ?? transfer(data, [data.buffer]);
  }

  async reliefs(
    order: PlanMessage,
    sources: Source[],
    size: number,
    shading: Shading,
  ): Promise<(Relief | Failure)[]> {
    const results = await this.#drive(this.#paint(this.#jobOf(order), sources, size, shading));
    return transfer(
      results,
      results.flatMap((result) => (isFailure(result) ? [] : [result.pixels.buffer, result.heights.buffer])),
    );
  }

  async scene(order: PlanMessage, scene: Scene): Promise<Relief | Failure> {
    const job = this.#jobOf(order);
    const solid = solidAt(job, scene.height, this.#registry);
    const result = await this.#drive<Relief | Failure>(
      solid
        ? paintSolid(solid, job.plan.world, scene)
        : paintScene(this.#evaluator, job, scene, pinsOf(job, scene.height, this.#registry)),
    );
    return transfer(result, isFailure(result) ? [] : [result.pixels.buffer, result.heights.buffer]);
  }

  async shade(ground: Ground, world: World, perspective: Perspective | undefined): Promise<Picture> {
    const picture = await this.#drive(shade(ground, world, perspective));
    return transfer(picture, [picture.pixels.buffer]);
  }

  shadeSolid(...given: Parameters<typeof shadeSolid>): Promise<Picture> {
    return this.#drive(shadeSolid(...given));
  }

  findMaps(search: MapSearch, shading: Shading): Promise<FoundMap[]> {
    return this.#drive(findMaps(search, shading));
  }

  async assess(
    order: PlanMessage,
    source: Source,
    request: AssessmentRequest,
  ): Promise<Assessment | Failure> {
    const result = await this.#drive(this.#assess(this.#jobOf(order), source, request));
    return transfer(
      result,
      isFailure(result) || !result.relief ? [] : [result.relief.pixels.buffer, result.relief.heights.buffer],
    );
  }

  *#assess(job: PreparedPlan, source: Source, request: AssessmentRequest): Coroutine<Assessment | Failure> {
    const data = new Float32Array(request.size * request.size);
    return (
      (yield* this.#evaluator.buildAndRender(job, source, { area: areaOf(request.size), data })) ??
      (yield* assess(data, job.plan.world, request))
    );
  }

  *#paint(
    job: PreparedPlan,
    sources: Source[],
    size: number,
    shading: Shading,
  ): Coroutine<(Relief | Failure)[]> {
    const fields = yield* asPart(0, 0.7, this.#evaluator.preview(job, sources, areaOf(size)));
    const results: (Relief | Failure)[] = [];
    for (const [index, values] of fields.entries()) {
      const source = sources[index];
      const [kind, solid] = [
        kindOf(portOf(job.plan, source, this.#registry)),
        solidAt(job, source, this.#registry),
      ];
      const { world } = job.plan;
      if (isFailure(values)) results.push(values);
      else if (kind === 'mask' || kind === 'colour') results.push(paintFlat(values, kind));
      else {
        const painting = solid
          ? solidThumbnail(solid, world, size, shading)
          : paintRelief(values, world, shading, { pins: pinsOf(job, source, this.#registry) });
        results.push(yield* asPart(0.7, 1, painting));
      }
    }
    return results.map((result, index) =>
      isFailure(result)
        ? result
        : { ...result, milliseconds: this.#evaluator.times.get(job.plan.steps[sources[index].step].key) },
    );
  }

  #jobOf({ plan, worlds: sent }: PlanMessage): PreparedPlan {
    // All are taken from the cache before any is put in, which could push another out.
    const worlds = new Map(
      [...sent].map(([key, state]) => [key, (state ?? this.#cache.world(key)) as WorldState]),
    );
    for (const [key, state] of sent) if (state) this.#cache.keepWorld(key, state);
    return { plan, worlds };
  }

  async #drive<Result>(steps: Coroutine<Result>): Promise<Result> {
    this.#cancelled = false;
    for (let since = performance.now(); ;) {
      const next = steps.next();
      if (next.done) return next.value;
      if (performance.now() - since < SLICE) continue;
      this.#host.post({ progress: next.value });
      await this.#host.yieldToEvents();
      if (this.#cancelled) throw new Error('Cancelled.');
      since = performance.now();
    }
  }
}
