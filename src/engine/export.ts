// From one of a graph's outputs to the bytes of a file. The command line, the editor and the library all come this way.
import { joinBytes } from '../formats/bytes.ts';
import { legalSize, presetNamed, settingsFor, sidecarOf, wrongFormat } from '../formats/presets.ts';
import {
  FORMATS,
  isMesh,
  type Encoded,
  type EncodeOptions,
  type HeightRange,
  type Surface,
} from '../formats/surface.ts';
import { encodeMarkers } from '../formats/write/markers.ts';
import { kindOf, type Registry } from '../graph/definition.ts';
import { colourOutput, heightOutput, type Graph, type World } from '../graph/document.ts';
import { offer, quote, TerraloomError } from '../graph/errors.ts';
import { readGraph } from '../graph/read.ts';
import { writeGraph } from '../graph/write.ts';
import { WHOLE_WORLD } from '../kernels/area.ts';
import { Engine, part } from './engine.ts';
import { placeMarkers } from './markers.ts';
import { checkOptions, type Exported, type ExportOptions } from './options.ts';
import { portOf } from './plan.ts';
import { chooseOutput, planOutput, renderGraph } from './render.ts';

/** Encoding can take seconds, so the caller chooses the thread. */
export type Encoder = (surface: Surface, options: EncodeOptions) => Encoded | Promise<Encoded>;

/** Whether an output is land, which has metres and an engine's format, or a mask or colour, which is a plain PNG's matter. */
export function kindOfOutput(
  graph: Graph,
  output: string | undefined,
  registry: Registry,
): 'terrain' | 'mask' | 'colour' {
  const { plan, source } = planOutput(graph, output, registry);
  return kindOf(portOf(plan, source, registry));
}

export function checkExport(
  graph: Graph,
  { format, preset, output, error }: Omit<ExportOptions, 'size'>,
  registry: Registry,
): void {
  if (!Object.hasOwn(FORMATS, format))
    throw new TerraloomError(
      `There is no format ${quote(format)}. ${offer(String(format), Object.keys(FORMATS))}`,
    );
  if (error !== undefined && !(error >= 0))
    throw new TerraloomError(`Option "error": expected metres from 0 up, but found ${quote(error)}.`);
  const [kind, engine] = [kindOfOutput(graph, output, registry), presetNamed(preset)];
  if (format === 'json') return;
  if (kind === 'colour' && format !== 'png')
    throw new TerraloomError(`This output is a colour, which .${format} cannot hold. Write it as .png.`);
  if (kind === 'terrain' && engine && !engine.formats.includes(format)) throw wrongFormat(engine, format);
}

/** `graph` must be valid, and have the seed that is wanted. */
export async function surfaceOf(engine: Engine, graph: Graph, options: ExportOptions): Promise<Surface> {
  const { size, format, region = WHOLE_WORLD } = options;
  const output = chooseOutput(graph, options.output);
  const colour =
    format === 'glb' && output === heightOutput(graph.nodes) ? colourOutput(graph.nodes) : undefined;
  const heightmap = await renderGraph(engine, graph, part(options, 0, colour ? 0.6 : 1));
  const { pixels } = colour
    ? await renderGraph(engine, graph, { ...part(options, 0.6, 1), output: colour })
    : {};
  const spacing = (graph.world.size * region.size) / (size - 1);
  return {
    ...heightmap,
    spacing: [spacing, spacing],
    origin: [graph.world.size * region.x, graph.world.size * region.y],
    metres:
      kindOfOutput(graph, output, engine.registry) === 'terrain' || isMesh(format) ? graph.world.height : 1,
    texture: pixels && { width: size, height: size, pixels },
  };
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
  checkExport(graph, wanted, engine.registry);
  const options = { ...wanted, size: legalSize(wanted.preset, wanted.size) };
  const { size, format, range, preset, error, carryGraph = true, region = WHOLE_WORLD } = options;
  if (format === 'json') {
    const markers = await placeMarkers(engine, graph, options);
    return {
      bytes: joinBytes([encodeMarkers(markers, graph.world)]),
      size,
      markers: markers.length,
      extent: [0, 1],
      range: [0, 1],
      clipped: 0,
    };
  }
  const surface = await surfaceOf(engine, graph, part(options, 0, 0.8));
  const encoded = await encode(surface, {
    format,
    range,
    preset,
    error,
    graph: carryGraph && format === 'png' ? writeGraph(graph, engine.registry) : undefined,
  });
  options.onProgress?.(1);
  const isLand = kindOfOutput(graph, options.output, engine.registry) === 'terrain';
  const settings = isLand
    ? engineSettings(options, size, graph.world.size * region.size, encoded.range, graph.world)
    : undefined;
  return { ...encoded, size, settings, sidecar: sidecarOf(options, size) };
}
