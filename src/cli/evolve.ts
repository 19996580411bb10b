import { InvalidArgumentError, type Command } from 'commander';
import { registry } from '../../nodes/index.ts';
import { assessorFor, characterOfGraph } from '../evolve/breeding/assessor.ts';
import { GOAL_PARAMS, judgeFor, type Goals } from '../evolve/breeding/fitness.ts';
import { PAPER_PRIMITIVES, programmeSpecies } from '../evolve/breeding/programme-species.ts';
import { evolve, SEARCH_PARAMS, type Progress, type Scored } from '../evolve/breeding/search.ts';
import { parseExpressions, parseTree } from '../evolve/expression/parse.ts';
import { findPrimitive, PRIMITIVES } from '../evolve/expression/primitives.ts';
import { printExpression, printFile } from '../evolve/expression/print.ts';
import { DEFAULT_GRID } from '../evolve/expression/to-graph.ts';
import { newGraph } from '../graph/edits.ts';
import { offer, quote, TerraloomError } from '../graph/errors.ts';
import { SEED } from '../graph/params.ts';
import { writeGraph } from '../graph/write.ts';
import { Random } from '../kernels/random/random.ts';
import { engine } from '../workers/engine.ts';
import { aboutFile, checkWritable, readBytes, writeAtomically } from './files.ts';
import { checkNotInputs, noteInput } from './inputs.ts';
import { valueOf, wholeNumberIn } from './options.ts';
import { isExpressionFile, programmeName, readGrid, readSource } from './source.ts';

interface Options extends Partial<Goals> {
  out: string;
  seed: number;
  grid: number;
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

async function run(options: Options): Promise<void> {
  const { out, grid, like, from, primitives = PAPER_PRIMITIVES } = options;
  const { population = SEARCH_PARAMS.population.default, generations = SEARCH_PARAMS.generations.default } =
    options;
  await checkWritable(out);
  const reference =
    like === undefined ? undefined : await characterOfGraph(engine, await readSource(like, {}));
  const ancestors = from === undefined ? [] : await readAncestors(from);
  await checkNotInputs([out]);
  const judge = judgeFor(goalsOf(options), reference);
  const species = programmeSpecies({ primitives, grid, world: newGraph().world });
  const assess = assessorFor(engine, species, judge.request);

  let stopped = false;
  process.once('SIGINT', () => {
    stopped = true;
    console.error('Stopping after this generation. Press Ctrl+C again to leave without a result.');
  });
  let last: Progress | undefined;
  for await (last of evolve({
    species,
    judge,
    assess,
    random: new Random(options.seed),
    population,
    generations,
    ancestors,
  })) {
    console.error(
      `Generation ${last.generation} of ${generations}: mean fitness ${last.meanFitness.toFixed(3)}; best: ${describe(last.best[0])}`,
    );
    if (stopped) break;
  }
  const best = last?.best ?? [];
  if (!best[0]?.fitness)
    throw new TerraloomError(
      'Every programme was flat, spikes or static. Give more primitives or more generations.',
    );
  const programmes = best
    .slice(0, options.keep)
    .map((member) => ({ tree: parseTree(member.genome), grid, label: describe(member) }));
  await writeAtomically(
    out,
    isExpressionFile(out) ? printFile(programmes) : writeGraph(species.graphOf(best[0].genome), registry),
  );
  console.error(`Wrote ${out}, after ${last?.evaluations} evaluations.`);
}

export function addEvolveCommand(program: Command): void {
  const command = program
    .command('evolve')
    .description('evolve a terrain programme towards targets, or to be like another terrain')
    .requiredOption(
      '-o, --out <file>',
      'the best programme: as a graph (.json) or an expression (.tp)',
      programmeName,
    )
    .option('--keep <n>', 'how many of the best a .tp file gets, up to 12', wholeNumberIn(1, 12), 1)
    .option('--seed <n>', 'the same seed gives the same result', valueOf(SEED), 0)
    .option(
      '--like <file>',
      'a graph or .tp file whose kind of terrain to aim for; other goals then count only if given',
    )
    .option('--from <file>', 'a .tp file of programmes to start from')
    .option('--grid <n>', "samples a side of the programmes' grid", readGrid, DEFAULT_GRID)
    .option(
      '--primitives <list>',
      'names with commas between, "paper" or "all" (default: paper)',
      primitiveList,
    );
  for (const [name, param] of Object.entries({ ...SEARCH_PARAMS, ...GOAL_PARAMS })) {
    const flag = name.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`);
    command.option(`--${flag} <n>`, `${param.help} (default: ${param.default})`, valueOf(param));
  }
  command.action(run);
}
