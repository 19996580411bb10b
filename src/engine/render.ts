// From a graph and a caller's options to a heightmap.
import type { Heightmap } from '../formats/heightmap.ts';
import type { Registry } from '../graph/definition.ts';
import { DEFAULT_OUTPUT, idsOfType, OUTPUT, type Graph } from '../graph/document.ts';
import { offer, quote, TerraloomError } from '../graph/errors.ts';
import { readGraph } from '../graph/read.ts';
import { areaOf, WHOLE_WORLD } from '../kernels/area.ts';
import type { Engine } from './engine.ts';
import { checkOptions, type RenderOptions } from './options.ts';
import { compile, type Plan, type Source } from './plan.ts';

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
