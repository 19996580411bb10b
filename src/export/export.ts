// From one of a graph's outputs to the bytes of a file. The command line, the editor and the library all come this way.
import { Engine, part } from '../engine/engine.ts';
import { placeMarkers } from '../engine/markers.ts';
import { checkOptions, type Exported, type ExportOptions } from '../engine/options.ts';
import { portOf } from '../engine/plan.ts';
import { chooseOutput, planOutput, renderGraph } from '../engine/render.ts';
import { joinBytes } from '../formats/bytes.ts';
import {
  FORMATS,
  isMesh,
  SOLID_FORMATS,
  type Encoded,
  type EncodeOptions,
  type Format,
  type HeightRange,
  type Surface,
} from '../formats/surface.ts';
import { encodeMarkers } from '../formats/write/markers.ts';
import { isSolid, kindOf, type PortKind, type Registry } from '../graph/definition.ts';
import { colourOutput, heightOutput, idsOfType, OUTPUT, type Graph, type World } from '../graph/document.ts';
import { offer, quote, TerraloomError } from '../graph/errors.ts';
import { readGraph } from '../graph/read.ts';
import { writeGraph } from '../graph/write.ts';
import { unpackMap } from '../kernels/dungeon/tile-map.ts';
import { WHOLE_WORLD } from '../kernels/sampling/area.ts';
import { volumeOf } from '../pictures/structures.ts';
import { legalSize, presetNamed, settingsFor, sidecarOf, wrongFormat } from './presets.ts';

/** Encoding can take seconds, so the caller chooses the thread. */
export type Encoder = (surface: Surface, options: EncodeOptions) => Encoded | Promise<Encoded>;

/** Whether an output is land, which has metres and an engine's format, or a mask or colour, which is a plain PNG's matter. */
export function kindOfOutput(graph: Graph, output: string | undefined, registry: Registry): PortKind {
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
  if (kind === 'tiles' && format !== 'r32' && !SOLID_FORMATS.tiles.includes(format))
    throw new TerraloomError(
      `This output is a tile map, which .${format} cannot hold. Write it as .${SOLID_FORMATS.tiles.join(', .')}; or add a Tile map to heights node for heights.`,
    );
  if (format === 'tmj' && kind !== 'tiles')
    throw new TerraloomError(
      'Only a tile map can be written as .tmj, and this output is none. A Mask to tile map node makes one.',
    );
  if (format === 'vox' && !isSolid(kind))
    throw new TerraloomError(
      'Only a volume or a tile map can be written as .vox, and this output is neither. A Layered ground node makes a volume of a terrain.',
    );
  if (kind === 'colour' && format !== 'png')
    throw new TerraloomError(`This output is a colour, which .${format} cannot hold. Write it as .png.`);
  if (kind === 'terrain' && engine && !engine.formats.includes(format)) throw wrongFormat(engine, format);
}

/** Whether the file holds a whole tile map or volume, whatever the size, and not samples of it. */
export function isWhole(kind: PortKind, format: Format): boolean {
  return isSolid(kind) && ['tmj', 'vox', 'glb'].includes(format);
}

/** With no output named, a format that only a tile map or a volume can fill takes the first that does. */
export function outputFor(
  graph: Graph,
  { output, format }: Pick<ExportOptions, 'output' | 'format'>,
): string | undefined {
  const carrying = (kind: string): string | undefined =>
    idsOfType(graph.nodes, OUTPUT).find((id) => graph.nodes[id].carries === kind);
  return (
    output ??
    (format === 'vox' ? carrying('volume') : undefined) ??
    (format === 'vox' || format === 'tmj' ? carrying('tiles') : undefined)
  );
}

async function wholeOf(engine: Engine, graph: Graph, options: ExportOptions): Promise<Surface> {
  const { plan, source } = planOutput(graph, options.output, engine.registry);
  const solid = await engine.solid(plan, source, options);
  const volume = volumeOf(solid);
  const [{ side }, edge] = [volume, graph.world.size / volume.side];
  const content = options.format === 'tmj' ? { map: unpackMap(solid.state) } : { volume };
  return {
    width: side,
    height: side,
    data: new Float32Array(0),
    spacing: [edge, edge],
    origin: [0, 0],
    metres: edge,
    ...content,
  };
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
      ['terrain', 'volume'].includes(kindOfOutput(graph, output, engine.registry)) || isMesh(format)
        ? graph.world.height
        : 1,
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
  const output = outputFor(graph, wanted);
  checkExport(graph, { ...wanted, output }, engine.registry);
  const kind = kindOfOutput(graph, output, engine.registry);
  const options = { ...wanted, output, size: legalSize(wanted.preset, wanted.size) };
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
  const surface = await (isWhole(kind, format) ? wholeOf : surfaceOf)(engine, graph, part(options, 0, 0.8));
  const encoded = await encode(surface, {
    format,
    range,
    preset,
    error,
    graph: carryGraph && format === 'png' ? writeGraph(graph, engine.registry) : undefined,
  });
  options.onProgress?.(1);
  const settings =
    kind === 'terrain'
      ? engineSettings(options, size, graph.world.size * region.size, encoded.range, graph.world)
      : undefined;
  return { ...encoded, size: surface.width, settings, sidecar: sidecarOf(options, size) };
}
