// Sends jobs to the pool's workers, with the plan and the states that each lacks.
import { transfer } from 'comlink';
import { newGraph } from '../graph/edits.ts';
import type { Registry } from '../graph/registry.ts';
import type { Area } from '../kernels/sampling/area.ts';
import { cutBands, renderBands, type RenderBand, type Samples } from './bands.ts';
import type { Control } from './control.ts';
import type { Job } from './job.ts';
import { failureError, isFailure, withoutAssets, type Plan, type Source } from './plan.ts';
import { WorkerDeath, type Scheduling, type WorkerPool } from './pool/pool.ts';
import type { PreparedPlan } from './prepared.ts';
import renderJob from './render.job.ts';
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

const NO_PLAN: PreparedPlan = { plan: { world: newGraph().world, steps: [] }, worlds: new Map() };

export class Dispatcher {
  readonly #pool: WorkerPool;
  readonly #registry: Registry;

  constructor(pool: WorkerPool, registry: Registry) {
    this.#pool = pool;
    this.#registry = registry;
  }

  run<Input, Result>(job: Job<Input, Result>, input: Input, options: Attempt): Promise<Result> {
    const attempt = (): Promise<Result> => this.#attempt(job, input, options);
    return options.transfer ? attempt() : retried(attempt);
  }

  blockRows(plan: Plan, source: Source, area: Area): number {
    return blockSize({ plan, registry: this.#registry }, source, area).height;
  }

  /** Has one worker sample the area, and build the world nodes that the plan lacks. */
  renderWhole(
    prepared: PreparedPlan,
    source: Source,
    area: Area,
    control: Control,
    into?: Samples,
  ): Promise<Samples> {
    const render: RenderBand = (...piece) => this.#renderPiece(prepared, source, ...piece);
    return into ? renderBands(area, [area], 1, control, render, into) : render(area, control);
  }

  renderBands(
    prepared: PreparedPlan,
    source: Source,
    area: Area,
    threads: number,
    control: Control,
    into?: Samples,
  ): Promise<Samples> {
    const bands = cutBands(area, this.blockRows(prepared.plan, source, area), threads);
    const render: RenderBand = (...band) => this.#renderPiece(prepared, source, ...band);
    return renderBands(area, bands, threads, control, render, into);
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

  #attempt<Input, Result>({ name }: Job<Input, Result>, input: Input, options: Attempt): Promise<Result> {
    const { prepared: { plan, worlds } = NO_PLAN, transfer: buffers = [], building, signal } = options;
    return this.#pool.use(async (worker) => {
      const held = new Set(worlds.size > 0 ? await worker.holds([...worlds.keys()]) : []);
      signal?.throwIfAborted();
      const message = {
        name,
        input,
        plan: withoutAssets(plan, building, this.#registry),
        worlds: new Map([...worlds].map(([key, state]) => [key, held.has(key) ? undefined : state])),
      };
      const running = worker.run(transfer(message, buffers)) as Promise<Result>;
      options.meanwhile?.();
      return running;
    }, options);
  }
}
