import type { Command } from 'commander';
import { registry } from '../../nodes/index.ts';
import { chooseOutput } from '../engine/render.ts';
import { programmeAt } from '../evolve/expression/from-graph.ts';
import { printFile } from '../evolve/expression/print.ts';
import { writeGraph } from '../graph/write.ts';
import { aboutFile, writeAtomically } from './files.ts';
import {
  addSourceOptions,
  isExpressionFile,
  programmeName,
  readSource,
  type SourceOptions,
} from './source.ts';

interface Options extends SourceOptions {
  out: string;
  output?: string;
}

async function run(file: string, options: Options): Promise<void> {
  const graph = await readSource(file, options);
  const text = await aboutFile(file, async () => {
    if (!isExpressionFile(options.out)) return writeGraph(graph, registry);
    const { tree, grid, scaled } = programmeAt(graph, chooseOutput(graph, options.output));
    if (!scaled)
      console.error(
        'note: the graph\'s heights are the output "raw" of this expression; its "height" is scaled into 0..1.',
      );
    return printFile([{ tree, grid }]);
  });
  await writeAtomically(options.out, text);
  console.error(`Wrote ${options.out}.`);
}

export function addConvertCommand(program: Command): void {
  const command = program
    .command('convert')
    .description('turn an expression into a graph, or a graph of primitives into an expression')
    .argument('<file>', 'a .tp or graph file')
    .requiredOption('-o, --out <file>', 'the file to write: .json or .tp', programmeName)
    .option('--output <name>', 'the output node to write as an expression (default: height)');
  addSourceOptions(command).action(run);
}
