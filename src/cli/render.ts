import { resolve } from 'node:path';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { registry } from '../../nodes/index.ts';
import { MOST_THREADS } from '../engine/options.ts';
import type { ExportOptions } from '../export/options.ts';
import { legalSize, presetNamed } from '../export/presets.ts';
import type { Tile } from '../export/tiles.ts';
import { memberName } from '../formats/names.ts';
import { encodePicture } from '../formats/png.ts';
import { formatOfName, listExtensions, WRITTEN_FORMATS } from '../formats/table.ts';
import { own, type Graph } from '../graph/document.ts';
import { offer, quote, TerraloomError } from '../graph/errors.ts';
import { parseNumber } from '../graph/params.ts';
import { readGraph } from '../graph/read.ts';
import { signaturesOf } from '../graph/signature.ts';
import { describeUnknown } from '../graph/versions.ts';
import { exportGraph, renderShaded, stringifyGraph } from '../index.ts';
import { engine } from '../workers/engine.ts';
import { addFileOptions, outputName, reportOn, writeExported, type FileOptions } from './export-options.ts';
import { checkWritable, writeAtomically } from './files.ts';
import { assignments, wholeNumber, wholeNumberIn, type Assignment } from './options.ts';
import { progressLine } from './progress.ts';
import { addSourceOptions, readSource, type SourceOptions } from './source.ts';
import { writeTiles, type Tiling } from './tiles.ts';
import { storeIn } from './world-store.ts';

interface Options extends SourceOptions, FileOptions, Partial<Pick<Tiling, 'tiles' | 'tile' | 'manifest'>> {
  out: string;
  size?: number;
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

const MOST_TILES = 256;

function tilePlace(text: string): Tile {
  const match = /^\s*(\d+)\s*,\s*(\d+)\s*$/.exec(text);
  if (!match) throw new InvalidArgumentError('Expected X,Y, counted from 0 in the north-west, such as 2,0.');
  return [Number(match[1]), Number(match[2])];
}

/** The value itself is checked with the rest of the graph, when it is rendered. */
function assign(graph: Graph, { node: id, param: name, value }: Assignment): void {
  const fail = (problem: string): never => {
    throw new TerraloomError(`--set ${id}.${name}: ${problem}`);
  };
  const node =
    own(graph.nodes, id) ?? fail(`there is no node ${quote(id)}. ${offer(id, Object.keys(graph.nodes))}`);
  const params = signaturesOf(graph, registry)(node)?.params ?? fail(describeUnknown(node, registry));
  const param = own(params, name) ?? fail(`there is no such parameter. ${offer(name, Object.keys(params))}`);
  const wire = own(node.inputs, name);
  if (wire) fail(`it is wired to ${quote(wire)}, so a value would change nothing.`);
  node.params = { ...node.params, [name]: param.kind === 'number' ? (parseNumber(value) ?? value) : value };
}

/** Each of these writes, and returns what it wrote and the facts about it. */
type Writer = (
  graph: Graph,
  out: string,
  given: Options,
  options: ExportOptions,
) => Promise<[what: string, facts: string]>;

const writePicture: Writer = async (graph, out, { perspective, airless }, options) => {
  if (options.format !== 'png')
    throw new TerraloomError(`A shaded picture is a PNG, so the name ${quote(out)} must end in .png.`);
  const picture = await renderShaded(graph, { ...options, perspective, airless });
  await writeAtomically(out, encodePicture(picture, options.carryGraph ? stringifyGraph(graph) : undefined));
  return [out, `${picture.width} x ${picture.height}`];
};

const writeOne: Writer = async (graph, out, _given, options) => {
  const exported = await exportGraph(graph, options);
  await writeExported(out, exported);
  return [out, reportOn(exported, options, `${exported.size} x ${exported.size}`)];
};

const writeTiled: Writer = async (graph, out, { tiles = 1, tile, manifest }, options) => {
  const tiled = await writeTiles(readGraph(graph, registry), out, { ...options, tiles, tile, manifest });
  return [tiled.summary, reportOn(tiled, options, `${tiled.size} x ${tiled.size}`)];
};

async function write(graph: Graph, out: string, given: Options): Promise<void> {
  const started = performance.now();
  const { size = 1025, output, threads, range, preset, error } = given;
  const writer = given.shaded || given.perspective ? writePicture : given.tiles ? writeTiled : writeOne;
  await checkWritable(out);
  if (given.size !== undefined && legalSize(preset, size) !== size)
    console.error(
      `warning: ${presetNamed(preset)?.label} does not take a size of ${size}, so the nearest that it does is used.`,
    );
  const progress = progressLine(`Rendering ${out}`);
  const onProgress = (done: number): void => (done < 1 ? progress.update(done) : progress.clear());
  const options = {
    size,
    output,
    threads,
    range,
    preset,
    error,
    onProgress,
    format: formatOfName(out),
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
  if (resolve(out) === resolve(file))
    command.error('error: the output would be written over the input. Choose another name.');
  const graph = await readSource(file, options);
  for (const assignment of options.set ?? []) assign(graph, assignment);
  if (cache !== undefined) engine.store = await storeIn(cache);
  const { seed = graph.seed } = options;
  if (count === undefined) return write({ ...graph, seed }, out, options);
  for (let index = 0; index < count; index++)
    await write({ ...graph, seed: seed + index }, memberName(out, index, count), options);
}

export function addRenderCommand(program: Command): void {
  const pictures = ['shaded', 'perspective', 'airless'];
  const command = program
    .command('render')
    .description('write a heightmap, mesh, map or picture')
    .argument('<file>', 'a graph, .tp or heightmap file')
    .requiredOption('-o, --out <file>', `the file to write: ${listExtensions(WRITTEN_FORMATS)}`)
    .option('--size <n>', 'the resolution: n x n samples (default: 1025)', wholeNumber)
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
    .option('--tile <x,y>', 'write only this tile', tilePlace)
    .addOption(new Option('--manifest', "write only the tiles' manifest").conflicts('tile'))
    .option('--cache <folder>', 'keep the results of world nodes here, for other runs to use');
  addSourceOptions(addFileOptions(command, '0:1')).action(run);
}
