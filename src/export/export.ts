// From one of a graph's outputs to the bytes of a file. The command line, the editor and the library all come this way.
import { part } from '../engine/control.ts';
import type { Engine } from '../engine/engine.ts';
import { placeMarkers } from '../engine/markers.ts';
import { checkOptions } from '../engine/options.ts';
import { portOf } from '../engine/plan.ts';
import { chooseOutput, planOutput, renderGraph } from '../engine/render.ts';
import type { HeightRange, Surface } from '../formats/surface.ts';
import { FORMATS, holds, WRITTEN_FORMATS, type Format } from '../formats/table.ts';
import { kindOf, type Port } from '../graph/definition.ts';
import { colourOutput, heightOutput, type Graph, type World } from '../graph/document.ts';
import { offer, quote, TerraloomError } from '../graph/errors.ts';
import { voxelsOf, type Content } from '../graph/port-types.ts';
import { readGraph } from '../graph/read.ts';
import type { Registry } from '../graph/registry.ts';
import { writeGraph } from '../graph/write.ts';
import { WHOLE_WORLD } from '../kernels/sampling/area.ts';
import { contentOf, isWhole, outputFor } from './contents.ts';
import type { Payload } from './encode.ts';
import type { Encoded, EncodeOptions, Exported, ExportOptions } from './options.ts';
import { checkPreset, legalSize, presetNamed, settingsFor, sidecarOf } from './presets.ts';

/** Encoding can take seconds, so the caller chooses the thread. */
export type Encoder = (payload: Payload, options: EncodeOptions) => Promise<Encoded>;

export interface ExportPlan {
  output: string;
  port: Port | undefined;
  content: Content;
  /** Whether the file holds land, which has metres and goes by an engine's rules. */
  isLand: boolean;
}

/** What the options ask of a valid graph. Throws if the format cannot hold that. */
export function planExport(
  graph: Graph,
  options: Omit<ExportOptions, 'size'>,
  registry: Registry,
): ExportPlan {
  const { format, preset, error } = options;
  if (!WRITTEN_FORMATS.includes(format))
    throw new TerraloomError(
      `There is no format ${quote(format)}. ${offer(String(format), WRITTEN_FORMATS)}`,
    );
  if (error !== undefined && !(error >= 0))
    throw new TerraloomError(`Option "error": expected metres from 0 up, but found ${quote(error)}.`);
  const output = chooseOutput(graph, outputFor(graph, options));
  const { plan, source } = planOutput(graph, output, registry);
  const port = portOf(plan, source, registry);
  presetNamed(preset);
  const content = contentOf(port?.type ?? 'field', format);
  const isLand = kindOf(port) === 'terrain' && content !== 'markers';
  if (isLand) checkPreset(preset, format);
  return { output, port, content, isLand };
}

/** The output that colours a file of this one, if the format has room for it. */
export function textureOutput({ nodes }: Graph, output: string, format: Format): string | undefined {
  return FORMATS[format].textured && output === heightOutput(nodes) ? colourOutput(nodes) : undefined;
}

async function surfaceOf(
  engine: Engine,
  graph: Graph,
  options: ExportOptions,
  { output, port }: ExportPlan,
): Promise<Surface> {
  const { size, format, region = WHOLE_WORLD } = options;
  const colour = textureOutput(graph, output, format);
  const heightmap = await renderGraph(engine, graph, part(options, 0, colour ? 0.6 : 1));
  const { pixels } = colour
    ? await renderGraph(engine, graph, { ...part(options, 0.6, 1), output: colour })
    : {};
  const spacing = (graph.world.size * region.size) / (size - 1);
  return {
    ...heightmap,
    spacing: [spacing, spacing],
    origin: [graph.world.size * region.x, graph.world.size * region.y],
    // A mask keeps its 0 to 1, unless it is to be seen in 3D.
    metres: port?.mask && !holds(format, 'mesh') ? 1 : graph.world.height,
    texture: pixels && { width: size, height: size, pixels },
  };
}

/** With the samples or cells a side of it. */
async function payloadOf(
  engine: Engine,
  graph: Graph,
  options: ExportOptions,
  planned: ExportPlan,
): Promise<[Payload, number]> {
  const [{ content, output }, { world }] = [planned, graph];
  if (content === 'markers')
    return [{ content, markers: await placeMarkers(engine, graph, options), world }, options.size];
  if (!isWhole(content))
    return [{ content, surface: await surfaceOf(engine, graph, options, planned) }, options.size];
  const { plan, source } = planOutput(graph, output, engine.registry);
  const structure = await engine.structure(plan, source, options);
  const volume = voxelsOf(structure);
  if (content === 'tileMap' && structure.type === 'tiles')
    return [{ content, map: structure.value }, volume.side];
  return [{ content: 'voxels', volume, edge: world.size / volume.side }, volume.side];
}

/** `width` is the metres across one file. */
export function engineSettings(
  { preset, format }: EncodeOptions,
  samples: number,
  width: number,
  range: HeightRange,
  world: World,
): Exported['settings'] {
  return (
    preset &&
    settingsFor(
      preset,
      { samples, width, low: range[0] * world.height, high: range[1] * world.height },
      format,
    )
  );
}

export async function exportOutput(
  engine: Engine,
  given: Graph,
  wanted: ExportOptions,
  encode: Encoder,
): Promise<Exported> {
  checkOptions(wanted ?? {});
  const read = readGraph(given, engine.registry);
  const graph = { ...read, seed: wanted.seed ?? read.seed };
  const planned = planExport(graph, wanted, engine.registry);
  const options = { ...wanted, output: planned.output, size: legalSize(wanted.preset, wanted.size) };
  const { format, range, preset, error, carryGraph = true, region = WHOLE_WORLD } = options;
  const [payload, size] = await payloadOf(engine, graph, part(options, 0, 0.8), planned);
  const text = carryGraph && FORMATS[format].carriesGraph ? writeGraph(graph, engine.registry) : undefined;
  const encoded = await encode(payload, { format, range, preset, error, graph: text });
  options.onProgress?.(1);
  if (payload.content === 'markers') return { ...encoded, size, markers: payload.markers.length };
  const settings = planned.isLand
    ? engineSettings(options, size, graph.world.size * region.size, encoded.range, graph.world)
    : undefined;
  return { ...encoded, size, settings, sidecar: sidecarOf(options, size) };
}
