import { InvalidArgumentError, Option, type Command } from 'commander';
import { registry } from '../../nodes/index.ts';
import { assessorFor, characterOfGraph } from '../evolve/breeding/assessor.ts';
import { GOAL_PARAMS, judgeFor, type Goals } from '../evolve/breeding/fitness.ts';
import { PAPER_PRIMITIVES, programmeSpecies } from '../evolve/breeding/programme-species.ts';
import { evolve, SEARCH_PARAMS, type Progress, type Scored, type Search } from '../evolve/breeding/search.ts';
import { VARIATION } from '../evolve/breeding/species.ts';
import { parseExpressions, parseTree } from '../evolve/expression/parse.ts';
import { findPrimitive, PRIMITIVES } from '../evolve/expression/primitives.ts';
import { printExpression, printFile } from '../evolve/expression/print.ts';
import { DEFAULT_GRID } from '../evolve/expression/to-graph.ts';
import { LANDSCAPE_SEARCH, landscapeSearch } from '../evolve/landscape/match.ts';
import type { ReadOptions } from '../formats/read/elevation.ts';
import { own, type Graph } from '../graph/document.ts';
import { newGraph } from '../graph/edits.ts';
import { offer, quote, TerraloomError } from '../graph/errors.ts';
import type { LandscapeKind } from '../graph/grammar.ts';
import { SEED } from '../graph/params.ts';
import { writeGraph } from '../graph/write.ts';
import { Random } from '../kernels/random/random.ts';
import { engine } from '../workers/engine.ts';
import { KIND_OPTION, readParents } from './breed.ts';
import { aboutFile, checkWritable, readBytes, writeAtomically } from './files.ts';
import { checkNotInputs, noteInput } from './inputs.ts';
import { valueOf, wholeNumberIn } from './options.ts';
import { addReadOptions } from './read-options.ts';
import { isExpressionFile, programmeName, readGrid, readSource } from './source.ts';

interface Options extends Partial<Goals>, ReadOptions {
  species: 'programme' | 'landscape';
  kind?: LandscapeKind;
  out: string;
  seed: number;
  grid?: number;
  keep: number;
  population?: number;
  generations?: number;
  primitives?: string[];
  like?: string;
  from?: string;
}

function primitiveList(text: string): string[] {
  const names = PRIMITIVES.map(({ name }) => name);
  return text.split(',').flatMap((given) => {
    const word = given.trim();
    if (word === 'all' || word === 'paper') return word === 'all' ? names : PAPER_PRIMITIVES;
    const found = findPrimitive(word);
    if (!found) throw new InvalidArgumentError(`${quote(word)} is no primitive. ${offer(word, names)}`);
    return [found.name];
  });
}

/** With a reference, likeness is the only aim until the others are asked for by a target or a weight. */
function goalsOf(options: Options): Goals {
  const weight = (target: unknown): number => Number(!options.like || target !== undefined);
  return {
    accessibility: options.accessibility ?? GOAL_PARAMS.accessibility.default,
    slope: options.slope ?? GOAL_PARAMS.slope.default,
    edge: options.edge ?? GOAL_PARAMS.edge.default,
    accessibilityWeight: options.accessibilityWeight ?? weight(options.accessibility),
    edgeWeight: options.edgeWeight ?? weight(options.edge),
    likenessWeight: options.likenessWeight ?? Number(options.like !== undefined),
  };
}

function describe({ fitness, access }: Scored): string {
  return `fitness ${fitness.toFixed(3)}, accessible ${access?.share.toFixed(2)}, edge ${access?.edge.toFixed(1)}`;
}

async function readAncestors(path: string): Promise<string[]> {
  await noteInput(path);
  return aboutFile(path, async () =>
    parseExpressions(await readBytes(path)).map(({ tree }) => printExpression(tree)),
  );
}

type Setup = Pick<Search, 'species' | 'judge' | 'assess' | 'ancestors' | 'population' | 'generations'>;

async function amongProgrammes(options: Options, reference: Graph | undefined): Promise<Setup> {
  const { grid = DEFAULT_GRID, from, primitives = PAPER_PRIMITIVES } = options;
  const ancestors = from === undefined ? [] : await readAncestors(from);
  const judge = judgeFor(goalsOf(options), reference && (await characterOfGraph(engine, reference)));
  const species = programmeSpecies({ primitives, grid, world: newGraph().world });
  const { population, generations } = SEARCH_PARAMS;
  const assess = assessorFor(engine, species, judge.request);
  return {
    species,
    judge,
    assess,
    ancestors,
    population: population.default,
    generations: generations.default,
  };
}

async function amongLandscapes(options: Options, reference: Graph | undefined): Promise<Setup> {
  const { parents, assets } = await readParents(options.from === undefined ? [] : [options.from]);
  const settings = { kind: options.kind, variation: VARIATION.default, locks: [], assets };
  const search = await landscapeSearch(engine, { ...settings, goals: goalsOf(options), reference });
  return { ...search, ...LANDSCAPE_SEARCH, ancestors: parents };
}

/** Why the options do not suit the species, if they do not. */
function mismatchIn({ species, out, grid, primitives, keep, kind }: Options): string | undefined {
  if (species === 'programme') return kind && '--kind needs --species landscape.';
  if (isExpressionFile(out)) return 'a landscape is a graph and no expression, so end the name in .json.';
  return grid !== undefined || primitives || keep > 1
    ? '--grid, --primitives and --keep are for programmes, not for landscapes.'
    : undefined;
}

async function run(options: Options, command: Command): Promise<void> {
  const { out, like, grid = DEFAULT_GRID } = options;
  const mismatch = mismatchIn(options);
  if (mismatch) command.error(`error: ${mismatch}`);
  await checkWritable(out);
  const reference = like === undefined ? undefined : await readSource(like, { ...options, grid: undefined });
  // Before --from is read, since a search may well go on from its own last result.
  await checkNotInputs([out]);
  const setup = await (options.species === 'landscape' ? amongLandscapes : amongProgrammes)(
    options,
    reference,
  );
  const { population = setup.population, generations = setup.generations } = options;

  let stopped = false;
  process.once('SIGINT', () => {
    stopped = true;
    console.error('Stopping after this generation. Press Ctrl+C again to leave without a result.');
  });
  let last: Progress | undefined;
  for await (last of evolve({ ...setup, random: new Random(options.seed), population, generations })) {
    console.error(
      `Generation ${last.generation} of ${generations}: mean fitness ${last.meanFitness.toFixed(3)}; best: ${describe(last.best[0])}`,
    );
    if (stopped) break;
  }
  const best = last?.best ?? [];
  if (!best[0]?.fitness)
    throw new TerraloomError(
      `Every ${options.species} was flat, spikes or static. Give more ${options.species === 'programme' ? 'primitives or more ' : ''}generations.`,
    );
  const programmes = (): string =>
    printFile(
      best
        .slice(0, options.keep)
        .map((member) => ({ tree: parseTree(member.genome), grid, label: describe(member) })),
    );
  await writeAtomically(
    out,
    isExpressionFile(out) ? programmes() : writeGraph(setup.species.graphOf(best[0].genome), registry),
  );
  console.error(`Wrote ${out}, after ${last?.evaluations} evaluations.`);
}

export function addEvolveCommand(program: Command): void {
  const command = program
    .command('evolve')
    .description('evolve a terrain programme or a landscape towards targets, or to be like another terrain')
    .requiredOption(
      '-o, --out <file>',
      'the best: as a graph (.json) or, of a programme, as an expression (.tp)',
      programmeName,
    )
    .addOption(
      new Option('--species <name>', 'what to evolve')
        .choices(['programme', 'landscape'])
        .default('programme'),
    )
    .addOption(KIND_OPTION)
    .option('--keep <n>', 'how many of the best a .tp file gets, up to 12', wholeNumberIn(1, 12), 1)
    .option('--seed <n>', 'the same seed gives the same result', valueOf(SEED), 0)
    .option(
      '--like <file>',
      'a heightmap, graph or .tp file whose kind of terrain to aim for; other goals then count only if given',
    )
    .option('--from <file>', 'a .tp file of programmes to start from or, for landscapes, a graph')
    .option('--grid <n>', `samples a side of the programmes' grid (default: ${DEFAULT_GRID})`, readGrid)
    .option(
      '--primitives <list>',
      'names with commas between, "paper" or "all" (default: paper)',
      primitiveList,
    );
  for (const [name, param] of Object.entries({ ...SEARCH_PARAMS, ...GOAL_PARAMS })) {
    const flag = name.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`);
    const other = own<number>(LANDSCAPE_SEARCH, name);
    const usual = `${param.default}${other ? `, or ${other} for landscapes` : ''}`;
    command.option(`--${flag} <n>`, `${param.help} (default: ${usual})`, valueOf(param));
  }
  addReadOptions(command).action(run);
}
