import { InvalidArgumentError, Option, type Command } from 'commander';
import { registry } from '../../nodes/index.ts';
import { POPULATION } from '../evolve/breeding/generation.ts';
import { offspring, VARIATION } from '../evolve/breeding/species.ts';
import { landscapeOf } from '../evolve/landscape/from-graph.ts';
import type { Assets } from '../evolve/landscape/genome.ts';
import { LANDSCAPE_RATES, landscapeSpecies, PARTS, type Part } from '../evolve/landscape/species.ts';
import { extensionOf, memberName } from '../formats/names.ts';
import { offer, quote, TerraloomError } from '../graph/errors.ts';
import { LANDSCAPE_KINDS, type LandscapeKind } from '../graph/grammar.ts';
import { SEED } from '../graph/params.ts';
import { writeGraph } from '../graph/write.ts';
import { Random } from '../kernels/random/random.ts';
import { engine } from '../workers/engine.ts';
import { aboutFile, checkWritable, writeAtomically } from './files.ts';
import { checkNotInputs } from './inputs.ts';
import { valueOf, wholeNumberIn } from './options.ts';
import { readSource } from './source.ts';

interface Options {
  out: string;
  seed: number;
  count: number;
  variation: number;
  kind?: LandscapeKind;
  lock?: Part[];
}

/** Draws for each landscape that is asked for, before the parents are taken to have no more to give. */
const DRAWS = 8;

export const KIND_OPTION = new Option('--kind <kind>', 'draw landscapes of one kind only').choices(
  LANDSCAPE_KINDS,
);

function graphName(name: string): string {
  if (extensionOf(name) !== 'json') throw new InvalidArgumentError('End the name in .json.');
  return name;
}

function partList(text: string, earlier: Part[] = []): Part[] {
  const names = Object.keys(PARTS) as Part[];
  const parts = text.split(',').map((given) => {
    const word = given.trim().toLowerCase().replace('color', 'colour');
    const part = names.find((name) => name === word);
    if (!part) throw new InvalidArgumentError(`${quote(given)} is no part. ${offer(word, names)}`);
    return part;
  });
  const all = [...new Set([...earlier, ...parts])];
  if (all.length === names.length) throw new InvalidArgumentError('Leave one part free to breed.');
  return all;
}

/** Graphs, programmes or heightmaps, as genomes. */
export async function readParents(paths: readonly string[]): Promise<{ parents: string[]; assets: Assets }> {
  const [parents, assets]: [string[], Assets] = [[], {}];
  for (const path of paths) {
    const graph = await readSource(path, {});
    const parent = await aboutFile(path, async () => landscapeOf(graph));
    parents.push(parent.genome);
    Object.assign(assets, parent.assets);
  }
  return { parents, assets };
}

async function run(
  mother: string | undefined,
  father: string | undefined,
  options: Options,
  command: Command,
): Promise<void> {
  const { out, count, kind, variation, lock: locks = [] } = options;
  const paths = [mother, father].filter((path) => path !== undefined);
  if (paths.length > 0 && kind)
    command.error('error: --kind is for a first generation, which has no parents.');
  if (paths.length === 0 && locks.length > 0)
    command.error('error: --lock needs a parent to take that part from.');
  const names = Array.from({ length: count }, (_, index) => memberName(out, index, count));
  for (const name of names) await checkWritable(name);
  const { parents, assets } = await readParents(paths);
  await checkNotInputs(names);
  const species = landscapeSpecies(engine, { kind, variation, locks, assets });
  const random = new Random(options.seed);

  const genomes = new Set<string>();
  for (let draws = 0; genomes.size < count;) {
    if (draws >= DRAWS * count)
      throw new TerraloomError(
        `Only ${genomes.size} different landscapes could be bred. Lock less, or give a parent that is not flat.`,
      );
    const batch = Array.from({ length: count - genomes.size }, () =>
      offspring(species, parents, LANDSCAPE_RATES, random, draws++),
    );
    for (const genome of await Promise.all(batch)) if (!parents.includes(genome)) genomes.add(genome);
  }
  for (const [index, genome] of [...genomes].entries()) {
    const graph = species.graphOf(genome);
    await writeAtomically(names[index], writeGraph(graph, registry));
    console.error(`Wrote ${names[index]}: ${graph.title}.`);
  }
}

export function addBreedCommand(program: Command): void {
  program
    .command('breed')
    .description('breed a generation of landscapes: a first one, mutants of one parent, or crosses of two')
    .argument('[parent]', 'a graph, a .tp file or a heightmap')
    .argument('[other-parent]')
    .requiredOption('-o, --out <name.json>', 'the graph files are NAME_01.json and so on', graphName)
    .option('--seed <n>', 'the same seed gives the same generation', valueOf(SEED), 0)
    .option('--count <n>', 'how many landscapes', wholeNumberIn(1, 10_000), POPULATION)
    .addOption(KIND_OPTION)
    .option('--variation <share>', VARIATION.help, valueOf(VARIATION), VARIATION.default)
    .option(
      '--lock <parts>',
      'shape, erosion or colour, with commas between: what offspring keep unchanged',
      partList,
    )
    .action(run);
}
