import { InvalidArgumentError, Option, type Command } from 'commander';
import { registry } from '../../nodes/index.ts';
import { MOST_THREADS, type RenderOptions } from '../engine/options.ts';
import {
  describeClipping,
  encodeHeightmap,
  formatOfName,
  memberName,
  type EncodeOptions,
} from '../formats/heightmap.ts';
import { encodeMarkers } from '../formats/markers.ts';
import { encodePicture } from '../formats/picture.ts';
import { own, type Graph } from '../graph/document.ts';
import { messageOf, offer, quote, TerraloomError } from '../graph/errors.ts';
import { parseNumber } from '../graph/params.ts';
import { shapesOf } from '../graph/shape.ts';
import { render, renderMarkers, renderShaded } from '../index.ts';
import { checkWritable, writeAtomically } from './files.ts';
import { assignments, heightRange, wholeNumber, wholeNumberIn, type Assignment } from './options.ts';
import { progressLine } from './progress.ts';
import { addSourceOptions, readSource, type SourceOptions } from './source.ts';

interface Options extends SourceOptions {
  count?: number;
  shaded?: boolean;
  perspective?: boolean;
  airless?: boolean;
  out: string;
  size: number;
  seed?: number;
  output?: string;
  set?: Assignment[];
  threads?: number;
  range?: EncodeOptions['range'];
}

function isMarkerFile(name: string): boolean {
  return /\.json$/i.test(name);
}

function heightmapName(name: string): string {
  try {
    if (!isMarkerFile(name)) formatOfName(name);
  } catch (error) {
    throw new InvalidArgumentError(messageOf(error));
  }
  return name;
}

/** The value itself is checked with the rest of the graph, when it is rendered. */
function assign(graph: Graph, { node: id, param: name, value }: Assignment): void {
  const fail = (problem: string): never => {
    throw new TerraloomError(`--set ${id}.${name}: ${problem}`);
  };
  const node =
    own(graph.nodes, id) ?? fail(`there is no node ${quote(id)}. ${offer(id, Object.keys(graph.nodes))}`);
  const params =
    shapesOf(graph, registry)(node)?.params ?? fail(`the node is of unknown type ${quote(node.type)}.`);
  const param = own(params, name) ?? fail(`there is no such parameter. ${offer(name, Object.keys(params))}`);
  const wire = own(node.inputs, name);
  if (wire) fail(`it is wired to ${quote(wire)}, so a value would change nothing.`);
  node.params = { ...node.params, [name]: param.kind === 'number' ? (parseNumber(value) ?? value) : value };
}

/** A file's content, and what to say of it. */
interface Made {
  content: Uint8Array | string;
  summary: string;
}

async function makeHeightmap(
  graph: Graph,
  out: string,
  { range }: Options,
  options: RenderOptions,
): Promise<Made> {
  const format = formatOfName(out);
  const encoded = encodeHeightmap(await render(graph, options), { format, range });
  if (range && format === 'r32')
    console.error('warning: --range is for integer formats; .r32 holds the heights as computed.');
  if (encoded.clipped > 0)
    console.error(`warning: ${describeClipping(encoded)} Use --range auto, or write .r32.`);
  const fitted = range === 'auto' && format !== 'r32' ? `, range ${encoded.extent.join(':')}` : '';
  return { content: encoded.bytes, summary: `${options.size} x ${options.size}${fitted}` };
}

async function makePicture(
  graph: Graph,
  out: string,
  { perspective, airless }: Options,
  options: RenderOptions,
): Promise<Made> {
  if (!/\.png$/i.test(out))
    throw new TerraloomError(`A shaded picture is a PNG, so the name ${quote(out)} must end in .png.`);
  const picture = await renderShaded(graph, { ...options, perspective, airless });
  return { content: encodePicture(picture), summary: `${picture.width} x ${picture.height}` };
}

async function makeMarkers(
  graph: Graph,
  _out: string,
  _given: Options,
  options: RenderOptions,
): Promise<Made> {
  const markers = await renderMarkers(graph, options);
  return { content: encodeMarkers(markers, graph.world), summary: `${markers.length} markers` };
}

async function write(graph: Graph, out: string, options: Options): Promise<void> {
  const started = performance.now();
  const { size, output, threads } = options;
  const make =
    options.shaded || options.perspective ? makePicture : isMarkerFile(out) ? makeMarkers : makeHeightmap;
  await checkWritable(out);
  const progress = progressLine(`Rendering ${out}`);
  const onProgress = (done: number): void => (done < 1 ? progress.update(done) : progress.clear());
  const { content, summary } = await make(graph, out, options, { size, output, threads, onProgress }).finally(
    progress.clear,
  );
  await writeAtomically(out, content);
  console.error(`Wrote ${out}: ${summary}, in ${((performance.now() - started) / 1000).toFixed(2)} s.`);
}

async function run(file: string, options: Options): Promise<void> {
  const graph = await readSource(file, options);
  for (const assignment of options.set ?? []) assign(graph, assignment);
  const { out, count, seed = graph.seed } = options;
  if (count === undefined) return write({ ...graph, seed }, out, options);
  for (let index = 0; index < count; index++)
    await write({ ...graph, seed: seed + index }, memberName(out, index, count), options);
}

export function addRenderCommand(program: Command): void {
  const command = program
    .command('render')
    .description('write a heightmap')
    .argument('<file>', 'a graph or .tp file')
    .requiredOption(
      '-o, --out <file>',
      'the file to write: .png, .r16, .raw, .r32, or .json for markers',
      heightmapName,
    )
    .option('--size <n>', 'samples a side', wholeNumber, 1025)
    .option('--seed <n>', "replace the graph's seed", wholeNumber)
    .option('--output <name>', 'the output node to render (default: height)')
    .option('--set <node.param=value>', 'change a parameter; may be repeated', assignments)
    .option('--shaded', 'write a lit, coloured map and not heights')
    .option('--perspective', 'write a lit, coloured view from the air')
    .addOption(
      new Option('--airless', 'a perspective with a black sky and no haze').implies({ perspective: true }),
    )
    .option('--threads <n>', 'worker threads (default: one a core)', wholeNumberIn(1, MOST_THREADS))
    .option('--range <min:max|auto>', 'the heights that become 0 and 65535 (default: 0:1)', heightRange)
    .option(
      '--count <n>',
      'write so many members of the family, each with the next seed',
      wholeNumberIn(1, 1_000_000),
    );
  addSourceOptions(command).action(run);
}
