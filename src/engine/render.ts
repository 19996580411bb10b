// From a graph and a caller's options to a heightmap.
import type { Heightmap } from '../formats/surface.ts';
import { isSolid, type Registry } from '../graph/definition.ts';
import {
  colourOutput,
  DEFAULT_OUTPUT,
  heightOutput,
  idsOfType,
  OUTPUT,
  type Graph,
} from '../graph/document.ts';
import { offer, quote, TerraloomError } from '../graph/errors.ts';
import { readGraph } from '../graph/read.ts';
import { pixelsOf, type Picture } from '../kernels/colour/rgb.ts';
import { TILE_COLOURS } from '../kernels/dungeon/tile-map.ts';
import { areaOf, WHOLE_WORLD } from '../kernels/sampling/area.ts';
import { part, type Engine } from './engine.ts';
import { checkOptions, type RenderOptions, type ShadeOptions } from './options.ts';
import { compile, portOf, type Plan, type Source } from './plan.ts';

export function chooseOutput(graph: Graph, name: string | undefined): string {
  const names = idsOfType(graph.nodes, OUTPUT);
  if (names.length === 0) {
    throw new TerraloomError(
      `The graph has no output${name ? ` ${quote(name)}` : ''}. Add a node of type "output" named "${name ?? DEFAULT_OUTPUT}", and wire the terrain to it.`,
    );
  }
  const chosen = name ?? (names.length === 1 ? names[0] : (heightOutput(graph.nodes) ?? DEFAULT_OUTPUT));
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
  const heightmap = { width: size, height: size, data };
  const port = portOf(plan, source, engine.registry);
  if (port?.type === 'tiles')
    return { ...heightmap, pixels: pixelsOf(data.map((tile) => TILE_COLOURS[tile])) };
  if (port?.type !== 'colour') return heightmap;
  const pixels = pixelsOf(data);
  if (port.encodes === 'weights')
    for (let at = 0; at < pixels.length; at += 4)
      pixels[at + 3] = 255 - pixels[at] - pixels[at + 1] - pixels[at + 2];
  return { ...heightmap, pixels };
}

/** The graph's colour output goes with its height output. Any other terrain is coloured by its height and slope. */
export async function shadeGraph(engine: Engine, given: Graph, options: ShadeOptions): Promise<Picture> {
  checkOptions(options ?? {});
  const graph = readGraph(given, engine.registry);
  const { perspective = false, airless = false, region } = options;
  const chosen = chooseOutput(graph, options.output);
  const seeded = { ...graph, seed: options.seed ?? graph.seed };
  const own = planOutput(seeded, chosen, engine.registry);
  if (isSolid(portOf(own.plan, own.source, engine.registry)?.type)) {
    const solid = await engine.solid(own.plan, own.source, part(options, 0, 0.8));
    return engine.shadeSolid(part(options, 0.8, 1), solid, graph.world, options.size, perspective, region);
  }
  const terrain = heightOutput(graph.nodes);
  const [height, colour] =
    graph.nodes[chosen].carries === 'colour'
      ? [terrain, chosen]
      : [chosen, chosen === terrain ? colourOutput(graph.nodes) : undefined];
  if (!height)
    throw new TerraloomError(
      `The output ${quote(chosen)} is a colour, and there is no output "${DEFAULT_OUTPUT}" to lay it on.`,
    );
  // The foreground of a perspective is magnified.
  const size = perspective ? Math.min(2 * options.size - 1, 4097) : options.size;
  const layer = async (output: string, from: number, to: number): Promise<Float32Array<ArrayBuffer>> =>
    (await renderGraph(engine, graph, { ...part(options, from, to), size, output })).data;
  const heights = await layer(height, 0, 0.5);
  const colours = colour === undefined ? undefined : await layer(colour, 0.5, 0.8);
  const { plan, source } = planOutput(seeded, height, engine.registry);
  const { x, y, size: span } = region ?? WHOLE_WORLD;
  const pins = (await engine.pins(plan, source, { signal: options.signal })).map((pin) => ({
    ...pin,
    x: (pin.x - x) / span,
    y: (pin.y - y) / span,
  }));
  const world = { ...graph.world, size: graph.world.size * span };
  return engine.shade(
    { heights, colours, pins },
    world,
    perspective ? { width: options.size, airless } : undefined,
    part(options, 0.8, 1),
  );
}
