import type { Command } from 'commander';
import { summarise, type ReadOptions } from '../formats/read/elevation.ts';
import { shortFloat } from '../formats/text-rows.ts';
import { idsOfType, OUTPUT } from '../graph/document.ts';
import { addReadOptions, readHeightmapFile, warn } from './heightmaps.ts';
import { isProgrammeFile, readSource } from './source.ts';

interface Options extends ReadOptions {
  json?: boolean;
}

async function aboutHeightmap(file: string, options: ReadOptions): Promise<object> {
  const { format, width, height, data, white, cellSize, warnings } = await readHeightmapFile(file, options);
  const { min, max, mean, missing } = summarise(data);
  warn(warnings);
  return {
    format,
    width,
    height,
    min: min && shortFloat(min),
    max: max && shortFloat(max),
    mean,
    missing,
    white,
    cellSize,
  };
}

async function aboutGraph(file: string): Promise<object> {
  const { title, version, seed, world, nodes } = await readSource(file, {});
  return {
    format: 'Terraloom graph',
    version,
    title,
    seed,
    world,
    nodes: Object.keys(nodes).length,
    outputs: idsOfType(nodes, OUTPUT),
  };
}

export function addInfoCommand(program: Command): void {
  const command = program
    .command('info')
    .description("describe a heightmap, in the file's own units, or a graph")
    .argument('<file>', 'a heightmap, graph or .tp file')
    .option('--json', 'as JSON');
  addReadOptions(command).action(async (file: string, options: Options) => {
    const facts = await (isProgrammeFile(file) ? aboutGraph(file) : aboutHeightmap(file, options));
    const lines = Object.entries(facts).flatMap(([name, value]) =>
      value === undefined
        ? []
        : `${name.padEnd(10)}${typeof value === 'string' ? value : JSON.stringify(value)}`,
    );
    console.log(options.json ? JSON.stringify(facts, null, 2) : lines.join('\n'));
  });
}
