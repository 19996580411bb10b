// From a graph and a caller's options to a heightmap.
import type { Heightmap } from '../formats/heightmap.ts';
import type { Registry } from '../graph/definition.ts';
import { DEFAULT_OUTPUT, idsOfType, OUTPUT, type Graph } from '../graph/document.ts';
import { offer, quote, TerraloomError } from '../graph/errors.ts';
import { LIMITS } from '../graph/limits.ts';
import { SEED, valueProblem } from '../graph/params.ts';
import { readGraph } from '../graph/read.ts';
import { areaOf, WHOLE_WORLD, type Region } from '../kernels/area.ts';
import type { Engine } from './engine.ts';
import { compile, type Plan, type Source } from './plan.ts';

export interface RenderOptions {
  /** Samples a side, from 2 to 8193. */
  size: number;
  /** Replaces the graph's seed. */
  seed?: number;
  /** The id of an output node. If left out: "height", or the graph's only output. */
  output?: string;
  /** The square to sample, in world widths. It may reach beyond the world. */
  region?: Region;
  /** How many workers share the work; one a core if left out. The result is the same for any number. */
  threads?: number;
  signal?: AbortSignal;
  /** Called with the share done, which rises to 1. */
  onProgress?: (done: number) => void;
}

const MOST_THREADS = 256;
/** In world widths. Positions are float32, so beyond these samples would fall on each other. */
const FARTHEST = 1e4;
const SMALLEST_REGION = 1e-6;

function check(name: string, value: unknown, min: number, max: number, integer: boolean): void {
  const problem = valueProblem({ ...SEED, limits: [min, max], integer }, value);
  if (problem) throw new TerraloomError(`Option "${name}": ${problem}`);
}

function checkOptions({ size, seed, threads, region }: Partial<RenderOptions>): void {
  if (typeof size === 'number' && size > LIMITS.size) {
    throw new TerraloomError(
      `A size of ${size} is over the limit of ${LIMITS.size} samples a side in one piece.`,
    );
  }
  check('size', size, 2, LIMITS.size, true);
  if (seed !== undefined) check('seed', seed, ...SEED.limits, true);
  if (threads !== undefined) check('threads', threads, 1, MOST_THREADS, true);
  if (region !== undefined) {
    check('region.x', region?.x, -FARTHEST, FARTHEST, false);
    check('region.y', region.y, -FARTHEST, FARTHEST, false);
    check('region.size', region.size, SMALLEST_REGION, FARTHEST, false);
  }
}

export function chooseOutput(graph: Graph, name: string | undefined): string {
  const names = idsOfType(graph.nodes, OUTPUT);
  if (names.length === 0) {
    throw new TerraloomError(
      `The graph has no output${name ? ` ${quote(name)}` : ''}. Add a node of type "output" named "${name ?? DEFAULT_OUTPUT}", and wire the terrain to it.`,
    );
  }
  const chosen = name ?? (names.length === 1 ? names[0] : DEFAULT_OUTPUT);
  if (!names.includes(chosen))
    throw new TerraloomError(`The graph has no output ${quote(chosen)}. ${offer(String(chosen), names)}`);
  return chosen;
}

/** `graph` must be valid. */
export function planOutput(
  graph: Graph,
  output: string | undefined,
  registry: Registry,
): { plan: Plan; source: Source } {
  const { plan, outputs } = compile(graph, registry);
  return { plan, source: (outputs.get(chooseOutput(graph, output)) ?? {}).out };
}

export async function renderGraph(engine: Engine, given: Graph, options: RenderOptions): Promise<Heightmap> {
  checkOptions(options ?? {});
  const { size, signal, region = WHOLE_WORLD, threads = engine.cores } = options;
  signal?.throwIfAborted();
  // Callers may have changed the graph since it was parsed.
  const graph = readGraph(given, engine.registry);
  const { plan, source } = planOutput(
    { ...graph, seed: options.seed ?? graph.seed },
    options.output,
    engine.registry,
  );

  let reported = -1;
  const onProgress = (done: number): void => {
    if (done > reported) options.onProgress?.((reported = Math.min(done, 1)));
  };
  onProgress(0);
  const data = await engine.render(plan, source, areaOf(size, region), threads, { signal, onProgress });
  signal?.throwIfAborted();
  onProgress(1);
  return { width: size, height: size, data };
}
