import { basename, dirname, join } from 'node:path';
import { InvalidArgumentError, type Command } from 'commander';
import { BAKE_SIZES, DEFAULT_BAKE_SIZE, DEFAULT_NAME } from '../compile/options.ts';
import { targetOfFile, TARGETS, type TargetName } from '../compile/targets.ts';
import { compileGraph } from '../index.ts';
import { assign } from './assign.ts';
import { checkWritable, writeAtomically } from './files.ts';
import { checkNotInputs } from './inputs.ts';
import { assignments, wholeNumber, wholeNumberIn, type Assignment } from './options.ts';
import { progressLine } from './progress.ts';
import { addSourceOptions, readSource, type SourceOptions } from './source.ts';

interface Options extends SourceOptions {
  out: { path: string; target: TargetName };
  variable?: string[];
  output?: string[];
  bakeSize?: number;
  name?: string;
  seed?: number;
  set?: Assignment[];
}

const EXTENSIONS = Object.values(TARGETS)
  .map(({ extension }) => extension)
  .join(' ');

function codeFile(path: string): Options['out'] {
  const target = targetOfFile(path);
  if (!target)
    throw new InvalidArgumentError(`End the name in one of ${EXTENSIONS}, to choose the language.`);
  return { path, target };
}

function repeated(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}

async function run(file: string, options: Options): Promise<void> {
  const { out, variable: variables, output: outputs, bakeSize, name, seed } = options;
  const graph = await readSource(file, options);
  await checkNotInputs([out.path]);
  await checkWritable(out.path);
  for (const assignment of options.set ?? []) assign(graph, assignment);
  const progress = progressLine(`Compiling ${out.path}`);
  const { code, files, notes } = await compileGraph(graph, {
    target: out.target,
    name,
    // After the code's own file, or a second shader in the folder would replace the first one's tables.
    tablesFile: `${basename(out.path)}.bin`,
    outputs,
    variables,
    bakeSize,
    seed,
    onProgress: progress.update,
  }).finally(progress.clear);
  const paths = files.map((side) => join(dirname(out.path), side.name));
  await checkNotInputs(paths);
  for (const path of paths) await checkWritable(path);
  // The code last, so that it never stands without its tables.
  for (const [index, path] of paths.entries()) await writeAtomically(path, files[index].bytes);
  await writeAtomically(out.path, code);
  for (const note of notes) console.error(`note: ${note}`);
  console.error(`Wrote ${[out.path, ...paths].join(', ')}: ${TARGETS[out.target].label}.`);
}

export function addCompileCommand(program: Command): void {
  const command = program
    .command('compile')
    .description('write a graph as source code for a game or a shader')
    .argument('<file>', 'a graph, .tp or heightmap file')
    .requiredOption('-o, --out <file>', `the file to write: ${EXTENSIONS}`, codeFile)
    .option(
      '--variable <seed|node.param>',
      'keep this variable at run time; may be repeated (default: seed)',
      repeated,
    )
    .option('--output <name>', 'an output node to compile; may be repeated (default: all)', repeated)
    .option(
      '--bake-size <n>',
      `samples a side at which filters are baked (default: ${DEFAULT_BAKE_SIZE})`,
      wholeNumberIn(...BAKE_SIZES),
    )
    .option('--name <prefix>', `what the code's names start with (default: ${DEFAULT_NAME})`)
    .option('--seed <n>', "replace the graph's seed", wholeNumber)
    .option('--set <node.param=value>', 'change a parameter; may be repeated', assignments);
  addSourceOptions(command).action(run);
}
