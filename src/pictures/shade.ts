// From a graph and a caller's options to a lit picture.
import { part } from '../engine/control.ts';
import type { Engine } from '../engine/engine.ts';
import { frameOf, longerOf, spacingOf, type Sides } from '../engine/frame.ts';
import { checkOptions } from '../engine/options.ts';
import { portOf } from '../engine/plan.ts';
import { chooseOutput, planOutput, renderGraph } from '../engine/render.ts';
import { colourOutput, DEFAULT_OUTPUT, heightOutput, type Graph } from '../graph/document.ts';
import { quote, TerraloomError } from '../graph/errors.ts';
import { isStructure } from '../graph/port-types.ts';
import { readGraph } from '../graph/read.ts';
import type { Picture } from '../kernels/colour/rgb.ts';
import { clamp } from '../kernels/math/scalar.ts';
import { WHOLE_WORLD } from '../kernels/sampling/area.ts';
import type { ShadeOptions } from './options.ts';
import { pinningSteps, pinsOf } from './pins.ts';
import shadeJob from './shade.job.ts';

/** The graph's colour output goes with its height output. Any other terrain is coloured by its height and slope. */
function layersOf({ nodes }: Graph, chosen: string): [height: string, colour: string | undefined] {
  const terrain = heightOutput(nodes);
  if (nodes[chosen].carries !== 'colour')
    return [chosen, chosen === terrain ? colourOutput(nodes) : undefined];
  if (terrain) return [terrain, chosen];
  throw new TerraloomError(
    `The output ${quote(chosen)} is a colour, and there is no output "${DEFAULT_OUTPUT}" to lay it on.`,
  );
}

async function shadeSquare(engine: Engine, given: Graph, options: ShadeOptions): Promise<Picture> {
  const { registry } = engine;
  const read = readGraph(given, registry);
  const graph = { ...read, seed: options.seed ?? read.seed };
  const { region, signal, airless = false } = options;
  const perspective = options.perspective ? { width: options.size, airless } : undefined;
  const chosen = chooseOutput(graph, options.output);
  const own = planOutput(graph, chosen, registry);
  if (isStructure(portOf(own.plan, own.source, registry)?.type)) {
    const structure = await engine.structure(own.plan, own.source, part(options, 0, 0.8));
    const view = { structure, size: options.size, region, world: graph.world, perspective };
    return engine.run(shadeJob, view, part(options, 0.8, 1));
  }

  const [height, colour] = layersOf(graph, chosen);
  // The foreground of a perspective is magnified.
  const size = perspective ? Math.min(2 * options.size - 1, 4097) : options.size;
  const layer = async (output: string, from: number, to: number): Promise<Float32Array<ArrayBuffer>> =>
    (await renderGraph(engine, graph, { ...part(options, from, to), size, output })).data;
  const heights = await layer(height, 0, 0.5);
  const colours = colour === undefined ? undefined : await layer(colour, 0.5, 0.8);
  const { plan, source } = planOutput(graph, height, registry);
  const { x, y, size: span } = region ?? WHOLE_WORLD;
  const prepared = await engine.prepare(plan, pinningSteps(plan, source, registry), { signal });
  const pins = pinsOf(prepared, source, registry).map((pin) => ({
    ...pin,
    x: (pin.x - x) / span,
    y: (pin.y - y) / span,
  }));
  const world = { ...graph.world, size: graph.world.size * span };
  return engine.run(
    shadeJob,
    { heights, colours, pins, world, perspective },
    { ...part(options, 0.8, 1), transfer: colours ? [heights.buffer, colours.buffer] : [heights.buffer] },
  );
}

/** An oblong map is cut from the square around it, whose land casts shadows into it. */
export async function shadeGraph(
  engine: Engine,
  graph: Graph,
  options: ShadeOptions<Sides>,
): Promise<Picture> {
  checkOptions(options ?? {});
  const frame = frameOf(options.size, options.region);
  const [[width, height], size, spacing] = [frame.size, longerOf(frame.size), spacingOf(frame)];
  if (width === height)
    return shadeSquare(engine, graph, { ...options, size, region: options.region && frame.region });
  if (options.perspective)
    throw new TerraloomError(
      'A perspective shows a square of land, in a picture 3 wide by 2 high. Give its size, and that of its region, as one number.',
    );
  const { x, y } = frame.region;
  // As far back as the world's edge allows.
  const before = (start: number, samples: number): number =>
    clamp(Math.floor(start / spacing + 1e-6), 0, size - samples);
  const [left, top] = [before(x, width), before(y, height)];
  const region = { ...frame.region, x: x - left * spacing, y: y - top * spacing };
  const square = await shadeSquare(engine, graph, { ...options, size, region });
  const pixels = new Uint8ClampedArray(4 * width * height);
  for (let row = 0; row < height; row++) {
    const start = 4 * ((top + row) * size + left);
    pixels.set(square.pixels.subarray(start, start + 4 * width), 4 * row * width);
  }
  return { width, height, pixels };
}
