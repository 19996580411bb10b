// The FILE of a command: a graph, an expression or a heightmap.
import { InvalidArgumentError, type Command } from 'commander';
import { registry } from '../../nodes/index.ts';
import { chooseExpression, parseExpressions } from '../evolve/expression/parse.ts';
import { GRID, programmeGraph } from '../evolve/expression/to-graph.ts';
import { importedGraph, importOf } from '../formats/imported.ts';
import type { Graph } from '../graph/document.ts';
import { TerraloomError } from '../graph/errors.ts';
import { parseJson } from '../graph/json.ts';
import { readGraph } from '../graph/read.ts';
import { decodeText } from '../graph/text.ts';
import { aboutFile, readBytes } from './files.ts';
import { isHeightmapInput, readHeightmapFile, warn } from './heightmaps.ts';
import { noteInput } from './inputs.ts';
import { valueOf } from './options.ts';
import { addReadOptions, type HeightmapOptions } from './read-options.ts';

export interface SourceOptions extends HeightmapOptions {
  expression?: string;
  grid?: number;
}

export const readGrid = valueOf(GRID);

export function isExpressionFile(path: string): boolean {
  return /\.tp$/i.test(path);
}

export function isProgrammeFile(path: string): boolean {
  return /\.(json|tp)$/i.test(path);
}

export function programmeName(name: string): string {
  if (!isProgrammeFile(name))
    throw new InvalidArgumentError('End the name in .json for a graph, or .tp for an expression.');
  return name;
}

export function addSourceOptions(command: Command): Command {
  return addReadOptions(command)
    .option(
      '--expression <n|text>',
      'of a .tp file with several: its number, or part of the comment above it',
    )
    .option('--grid <n>', "samples a side of a .tp file's own grid (default: 256)", readGrid);
}

/** `read` checks a graph file's content. */
export async function readSource(path: string, options: SourceOptions, read = readGraph): Promise<Graph> {
  const { expression, grid } = options;
  await noteInput(path);
  if (await isHeightmapInput(path)) {
    const elevation = await readHeightmapFile(path, options);
    const imported = await aboutFile(path, async () => importOf(elevation, path));
    warn(imported.warnings);
    return readGraph(importedGraph(imported), registry);
  }
  return aboutFile(path, async () => {
    const bytes = await readBytes(path);
    if (!isExpressionFile(path)) {
      if (expression !== undefined || grid !== undefined)
        throw new TerraloomError('--expression and --grid are for .tp files. To change a graph, use --set.');
      return read(parseJson(decodeText(bytes)), registry);
    }
    const choice = /^\d+$/.test(expression ?? '') ? Number(expression) : expression;
    const chosen = chooseExpression(parseExpressions(bytes), choice, '--expression');
    return readGraph(programmeGraph(chosen.tree, grid ?? chosen.grid, chosen.label), registry);
  });
}
