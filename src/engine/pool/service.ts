// What a worker offers through Comlink. It runs one job at a time.
import { transfer } from 'comlink';
import type { WorldState } from '../../graph/definition.ts';
import type { Registry } from '../../graph/registry.ts';
import type { Coroutine } from '../../kernels/runtime/coroutine.ts';
import { ResultCache } from '../cache.ts';
import { Evaluator } from '../evaluator.ts';
import type { Job } from '../job.ts';
import type { Plan } from '../plan.ts';
import type { PreparedPlan } from '../prepared.ts';

/** Milliseconds of work between looks at the message queue. */
const SLICE = 12;

export interface JobMessage {
  name: string;
  input: unknown;
  plan: Plan;
  /** A state is left out where the worker has it. */
  worlds: Map<string, WorldState | undefined>;
}

export interface ProgressMessage {
  progress: number;
}

export interface Host {
  post(message: ProgressMessage): void;
  /** Resolves once waiting messages have been handled. Without shared memory, that is how a job hears of its end. */
  yieldToEvents(): Promise<void>;
  /** Further jobs, which are loaded when one of them is first asked for. */
  moreJobs?(): Promise<Job<never, unknown>[]>;
}

export class Service {
  readonly #host: Host;
  readonly #registry: Registry;
  readonly #cache = new ResultCache();
  readonly #evaluator: Evaluator;
  readonly #jobs = new Map<string, Job<never, unknown>>();
  #cancelled = false;

  constructor(registry: Registry, jobs: readonly Job<never, unknown>[], host: Host) {
    for (const job of jobs) {
      if (this.#jobs.has(job.name)) throw new Error(`Two jobs are named "${job.name}".`);
      this.#jobs.set(job.name, job);
    }
    this.#host = host;
    this.#registry = registry;
    this.#evaluator = new Evaluator(registry, this.#cache);
  }

  cancel(): void {
    this.#cancelled = true;
  }

  /** In bytes. Call it between jobs. */
  resizeCache(budget: number): void {
    this.#cache.resize(budget);
  }

  /** Which of these world states the worker has. */
  holds(keys: string[]): string[] {
    return keys.filter((key) => this.#cache.world(key));
  }

  async run(message: JobMessage): Promise<unknown> {
    const job =
      this.#jobs.get(message.name) ??
      (await this.#host.moreJobs?.())?.find(({ name }) => name === message.name);
    if (!job)
      throw new Error(
        `No worker has the job "${message.name}". It must be the default export of a file *.job.ts.`,
      );
    const context = {
      registry: this.#registry,
      evaluator: this.#evaluator,
      prepared: this.#prepared(message),
    };
    const result = await this.#drive(job.run(message.input as never, context));
    const arrays = job.transfer?.(result) ?? [];
    return arrays.length > 0 ? transfer(result, [...new Set(arrays.map(({ buffer }) => buffer))]) : result;
  }

  #prepared({ plan, worlds: sent }: JobMessage): PreparedPlan {
    // All are taken from the cache before any is put in, which could push another out.
    const worlds = new Map(
      [...sent].map(([key, state]) => [key, (state ?? this.#cache.world(key)) as WorldState]),
    );
    for (const [key, state] of sent) if (state) this.#cache.keepWorld(key, state);
    return { plan, worlds };
  }

  async #drive<Result>(work: Coroutine<Result>): Promise<Result> {
    this.#cancelled = false;
    for (let since = performance.now(); ;) {
      const next = work.next();
      if (next.done) return next.value;
      if (performance.now() - since < SLICE) continue;
      this.#host.post({ progress: next.value });
      await this.#host.yieldToEvents();
      if (this.#cancelled) throw new Error('Cancelled.');
      since = performance.now();
    }
  }
}
