import { InvalidArgumentError, Option, type Command } from 'commander';
import { registry } from '../../nodes/index.ts';
import { part } from '../engine/control.ts';
import type { Rectangle, Sides } from '../engine/frame.ts';
import { MOST_THREADS } from '../engine/options.ts';
import { outputFor } from '../export/contents.ts';
import { encode } from '../export/encode.ts';
import { exportOutput } from '../export/export.ts';
import { footprintOf } from '../export/footprint.ts';
import type { Tile } from '../export/layout.ts';
import type { Exported, ExportOptions } from '../export/options.ts';
import { packImage } from '../export/png/png.ts';
import { MOST_TILES } from '../export/tiles.ts';
import { memberName } from '../formats/names.ts';
import { rowsOfPicture } from '../formats/png-writer.ts';
import { formatOfName, listExtensions, WRITTEN_FORMATS, type Format } from '../formats/table.ts';
import type { Graph } from '../graph/document.ts';
import { quote, TerraloomError } from '../graph/errors.ts';
import { readGraph } from '../graph/read.ts';
import { renderShaded, stringifyGraph } from '../index.ts';
import { engine } from '../workers/engine.ts';
import { assign } from './assign.ts';
import {
  addFileOptions,
  checkOutputs,
  outputName,
  reportOn,
  warnOfLand,
  warnOfSize,
  writeCompanions,
  type FileOptions,
} from './export-options.ts';
import { checkWritable, streamAtomically } from './files.ts';
import { checkNotInputs } from './inputs.ts';
import { addOnPath, writeKitFiles } from './kit.ts';
import { assignments, region, samples, wholeNumber, wholeNumberIn, type Assignment } from './options.ts';
import { progressLine } from './progress.ts';
import { addSourceOptions, readSource, type SourceOptions } from './source.ts';
import { writeTiles, type Tiling } from './tiles.ts';
import { storeIn } from './world-store.ts';

interface Options extends SourceOptions, FileOptions, Partial<Pick<Tiling, 'tiles' | 'tile' | 'manifest'>> {
  out: string;
  size?: Sides;
  region?: Rectangle | 'import';
  kit?: boolean;
  seed?: number;
  output?: string;
  set?: Assignment[];
  threads?: number;
  count?: number;
  cache?: string;
  /** False after --no-graph. */
  graph: boolean;
  shaded?: boolean;
  perspective?: boolean;
  airless?: boolean;
}

function tilePlace(text: string): Tile {
  const match = /^\s*(\d+)\s*,\s*(\d+)\s*$/.exec(text);
  if (!match) throw new InvalidArgumentError('Expected X,Y, counted from 0 in the north-west, such as 2,0.');
  return [Number(match[1]), Number(match[2])];
}

/** Each of these writes, and returns what it wrote and the facts about it. */
type Writer = (
  graph: Graph,
  out: string,
  given: Options,
  options: ExportOptions<Sides>,
) => Promise<[what: string, facts: string]>;

const writePicture: Writer = async (graph, out, { perspective, airless }, options) => {
  if (options.format !== 'png')
    throw new TerraloomError(`A shaded picture is a PNG, so the name ${quote(out)} must end in .png.`);
  const picture = await renderShaded(graph, { ...part(options, 0, 0.8), perspective, airless });
  const text = options.carryGraph ? stringifyGraph(graph) : undefined;
  await streamAtomically(out, (sink) =>
    packImage(engine, rowsOfPicture(picture), part(options, 0.8, 1), { write: sink, graph: text }),
  );
  return [out, `${picture.width} x ${picture.height}`];
};

/** Prints what there is to say of an export, and returns its facts. */
function report(result: Omit<Exported, 'bytes'>, given: Options, options: ExportOptions<Sides>): string {
  if (given.size !== undefined) warnOfSize(given.size, [result.width, result.height], given.preset);
  warnOfLand(result.warnings, options.region ? undefined : 'To keep to the map, give --region import.');
  return reportOn(result, options);
}

const writeOne: Writer = async (graph, out, given, options) => {
  await checkOutputs([out], options);
  const exported = await streamAtomically(out, async (sink) => {
    const { bytes, ...rest } = await exportOutput(engine, graph, options, encode, sink);
    await sink(bytes);
    return rest;
  });
  await writeCompanions(out, exported);
  return [out, report(exported, given, options)];
};

const writeTiled: Writer = async (graph, out, given, options) => {
  const { tiles = 1, tile, manifest } = given;
  const tiled = await writeTiles(graph, out, { ...options, tiles, tile, manifest });
  return [tiled.summary, report(tiled, given, options)];
};

const writeKit: Writer = async (graph, out, given, options) => {
  const kit = await writeKitFiles(graph, out, { ...options, tiles: given.tiles });
  const facts = report(kit, given, options);
  if (given.preset === 'blender' && options.format !== 'glb')
    console.error(
      `Or install the add-on ${addOnPath()}, and open the .kit.json with File > Import > Terraloom.`,
    );
  return [kit.summary, facts];
};

/** With neither a size nor a region given, an oblong import is exported as that oblong. */
function regionOf(
  graph: Graph,
  format: Format,
  { size, region: wanted, output, perspective }: Options,
): Rectangle | undefined {
  if (typeof wanted === 'object') return wanted;
  if (!wanted && (size !== undefined || perspective)) return undefined;
  const footprint = footprintOf(readGraph(graph, registry), outputFor(graph, { output, format }), registry);
  if (wanted && !footprint)
    console.error('warning: the terrain is not made of one oblong import, so the whole world is used.');
  return wanted || footprint?.alone ? footprint?.region : undefined;
}

async function write(graph: Graph, out: string, given: Options): Promise<void> {
  const started = performance.now();
  const { size = 1025, output, threads, range, preset, error } = given;
  const format = formatOfName(out);
  const isPicture = given.shaded ?? given.perspective;
  const writer = isPicture ? writePicture : given.kit ? writeKit : given.tiles ? writeTiled : writeOne;
  await checkWritable(out);
  const progress = progressLine(`Rendering ${out}`);
  const onProgress = (done: number): void => (done < 1 ? progress.update(done) : progress.clear());
  const options = {
    size,
    region: regionOf(graph, format, given),
    output,
    threads,
    range,
    preset,
    error,
    onProgress,
    format,
    carryGraph: given.graph,
  };
  const [what, facts] = await writer(graph, out, given, options).finally(progress.clear);
  console.error(`Wrote ${what}: ${facts}, in ${((performance.now() - started) / 1000).toFixed(2)} s.`);
}

async function run(file: string, options: Options, command: Command): Promise<void> {
  const { count, tiles, tile, cache } = options;
  const out = outputName(command, options.out, options.preset);
  if (!tiles && (tile || options.manifest))
    command.error('error: --tile and --manifest need --tiles, to say how many there are a side.');
  if (tiles && tile && Math.max(...tile) >= tiles)
    command.error(`error: with --tiles ${tiles}, each part of --tile is from 0 to ${tiles - 1}.`);
  const graph = await readSource(file, options);
  const names =
    count === undefined ? [out] : Array.from({ length: count }, (_, index) => memberName(out, index, count));
  // All of a family now, so that none is written if a later one is refused.
  if (!tiles) await checkNotInputs(names);
  for (const assignment of options.set ?? []) assign(graph, assignment);
  if (cache !== undefined) engine.store = await storeIn(cache);
  const { seed = graph.seed } = options;
  for (const [index, name] of names.entries()) await write({ ...graph, seed: seed + index }, name, options);
}

export function addRenderCommand(program: Command): void {
  const pictures = ['shaded', 'perspective', 'airless'];
  const command = program
    .command('render')
    .description('write a heightmap, mesh, map or picture')
    .argument('<file>', 'a graph, .tp or heightmap file')
    .requiredOption('-o, --out <file>', `the file to write: ${listExtensions(WRITTEN_FORMATS)}`)
    .option(
      '--size <n|WxH>',
      'the resolution: samples along the longer side, or along each (default: 1025)',
      samples,
    )
    .option(
      '--region <x,y,w[,h]|import>',
      'the part to write, in world widths from the north-west corner; or that of an oblong import',
      region,
    )
    .option('--seed <n>', "replace the graph's seed", wholeNumber)
    .option('--output <name>', 'the output node to render (default: height)')
    .option('--set <node.param=value>', 'change a parameter; may be repeated', assignments)
    .option('--threads <n>', 'worker threads (default: one a core)', wholeNumberIn(1, MOST_THREADS))
    .option('--count <n>', 'write n variations, with consecutive seeds', wholeNumberIn(1, 1_000_000))
    .option('--no-graph', 'leave the graph out of a PNG')
    .option('--shaded', 'write a lit, coloured map and not heights')
    .option('--perspective', 'write a lit, coloured view from the air')
    .addOption(
      new Option('--airless', 'a perspective with a black sky and no haze').implies({ perspective: true }),
    )
    .addOption(
      new Option('--tiles <n>', 'write n x n tiles of --size each, and a manifest')
        .argParser(wholeNumberIn(1, MOST_TILES))
        .conflicts(pictures),
    )
    .addOption(
      new Option('--kit', 'also write colour, normals, layer weights, points and settings').conflicts([
        ...pictures,
        'tile',
        'manifest',
      ]),
    )
    .option('--tile <x,y>', 'write only this tile', tilePlace)
    .addOption(new Option('--manifest', "write only the tiles' manifest").conflicts('tile'))
    .option('--cache <folder>', 'keep the results of world nodes here, for other runs to use');
  addSourceOptions(addFileOptions(command, '0:1')).action(run);
}
