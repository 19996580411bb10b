import { InvalidArgumentError, type Command } from 'commander';
import { registry } from '../../nodes/index.ts';
import { MOST_THREADS } from '../engine/options.ts';
import {
  describeClipping,
  encodeHeightmap,
  formatOfName,
  memberName,
  type EncodeOptions,
} from '../formats/heightmap.ts';
import { own, type Graph } from '../graph/document.ts';
import { messageOf, offer, quote, TerraloomError } from '../graph/errors.ts';
import { parseNumber } from '../graph/params.ts';
import { shapesOf } from '../graph/shape.ts';
import { render } from '../index.ts';
import { checkWritable, writeAtomically } from './files.ts';
import { assignments, heightRange, wholeNumber, wholeNumberIn, type Assignment } from './options.ts';
import { progressLine } from './progress.ts';
import { addSourceOptions, readSource, type SourceOptions } from './source.ts';

interface Options extends SourceOptions {
  count?: number;
  out: string;
  size: number;
  seed?: number;
  output?: string;
  set?: Assignment[];
  threads?: number;
  range?: EncodeOptions['range'];
}

function heightmapName(name: string): string {
  try {
    formatOfName(name);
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

async function write(graph: Graph, out: string, { size, output, threads, range }: Options): Promise<void> {
  const started = performance.now();
  const format = formatOfName(out);
  await checkWritable(out);

  const progress = progressLine(`Rendering ${out}`);
  const heightmap = await render(graph, { size, output, threads, onProgress: progress.update }).finally(
    progress.clear,
  );
  const encoded = encodeHeightmap(heightmap, { format, range });
  await writeAtomically(out, encoded.bytes);

  if (range && format === 'r32')
    console.error('warning: --range is for integer formats; .r32 holds the heights as computed.');
  if (encoded.clipped > 0)
    console.error(`warning: ${describeClipping(encoded)} Use --range auto, or write .r32.`);
  const fitted = range === 'auto' && format !== 'r32' ? `, range ${encoded.extent.join(':')}` : '';
  console.error(
    `Wrote ${out}: ${size} x ${size}${fitted}, in ${((performance.now() - started) / 1000).toFixed(2)} s.`,
  );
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
    .requiredOption('-o, --out <file>', 'the file to write: .png, .r16, .raw or .r32', heightmapName)
    .option('--size <n>', 'samples a side', wholeNumber, 1025)
    .option('--seed <n>', "replace the graph's seed", wholeNumber)
    .option('--output <name>', 'the output node to render (default: height)')
    .option('--set <node.param=value>', 'change a parameter; may be repeated', assignments)
    .option('--threads <n>', 'worker threads (default: one a core)', wholeNumberIn(1, MOST_THREADS))
    .option('--range <min:max|auto>', 'the heights that become 0 and 65535 (default: 0:1)', heightRange)
    .option(
      '--count <n>',
      'write so many members of the family, each with the next seed',
      wholeNumberIn(1, 1_000_000),
    );
  addSourceOptions(command).action(run);
}
