import type { Command } from 'commander';
import { summarise } from '../formats/read/elevation.ts';
import { shortFloat } from '../formats/text-rows.ts';
import { idsOfType, OUTPUT } from '../graph/document.ts';
import { isHeightmapInput, readHeightmapFile, warn } from './heightmaps.ts';
import { addReadOptions, type HeightmapOptions } from './read-options.ts';
import { isProgrammeFile, readSource } from './source.ts';

interface Options extends HeightmapOptions {
  json?: boolean;
}

async function aboutHeightmap(file: string, options: HeightmapOptions): Promise<object> {
  const {
    format,
    tiles,
    width,
    height,
    data,
    white,
    whiteRange,
    unit,
    cellSize,
    georeference,
    assumed,
    warnings,
  } = await readHeightmapFile(file, options);
  const { min, max, mean, missing } = summarise(data);
  warn(warnings);
  return {
    format,
    tiles,
    width,
    height,
    min: min && shortFloat(min),
    max: max && shortFloat(max),
    mean,
    missing,
    white,
    whiteRange,
    fileUnit: unit,
    cellSize,
    extent: cellSize && [(width - 1) * cellSize[0], (height - 1) * cellSize[1]],
    epsg: georeference?.crs?.epsg,
    transform: georeference?.transform,
    assumed,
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
    .description('describe a heightmap, in metres unless it holds levels, or a graph')
    .argument('<file>', 'a heightmap, a folder or manifest of tiles, or a graph or .tp file')
    .argument('[more...]', 'further tiles of the same map')
    .option('--json', 'as JSON');
  addReadOptions(command).action(async (file: string, more: string[], options: Options) => {
    const isGraph = isProgrammeFile(file) && !(await isHeightmapInput(file));
    if (isGraph && more.length > 0)
      command.error('error: too many arguments. Only the tiles of a heightmap go together.');
    const facts = await (isGraph ? aboutGraph(file) : aboutHeightmap(file, { ...options, more }));
    const lines = Object.entries(facts).flatMap(([name, value]) =>
      value === undefined
        ? []
        : `${name.padEnd(9)} ${typeof value === 'string' ? value : JSON.stringify(value)}`,
    );
    console.log(options.json ? JSON.stringify(facts, null, 2) : lines.join('\n'));
  });
}
