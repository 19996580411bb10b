// From a graph and a caller's options to source code.
import { part, rising } from '../engine/control.ts';
import type { Engine } from '../engine/engine.ts';
import { check } from '../engine/options.ts';
import { compile } from '../engine/plan.ts';
import type { Graph } from '../graph/document.ts';
import { offer, quote, TerraloomError } from '../graph/errors.ts';
import { SEED, wiringOf } from '../graph/params.ts';
import { rereadGraph } from '../graph/reread.ts';
import { link } from '../language/text/link.ts';
import { wordsOf } from '../language/text/names.ts';
import { printText, settingsOf } from '../language/text/printer.ts';
import type { Routine } from '../language/text/routine.ts';
import { bake, definitionOf, type BakedPlan } from './bake.ts';
import { GraphTracer, NeedsValue, type Choices } from './graph-tracer.ts';
import { describeStep, noteOnVariable, notesOnBakes, notesOnReads } from './notes.ts';
import {
  BAKE_SIZES,
  DEFAULT_BAKE_SIZE,
  DEFAULT_NAME,
  type CompiledCode,
  type CompileOptions,
} from './options.ts';
import { chooseOutputs, outlineOutputs, type Output } from './outputs.ts';
import { TARGET_NAMES, TARGETS } from './targets.ts';
import { bakesHolding, readVariables, SEED_VARIABLE, type Variable } from './variables.ts';

type Use = Variable['uses'][number];

function checkOptions({
  target,
  name,
  tablesFile,
  outputs,
  variables,
  bakeSize,
  seed,
}: Partial<CompileOptions>): void {
  const fail = (option: string, problem: string): never => {
    throw new TerraloomError(`Option "${option}": ${problem}`);
  };
  if (!target || !TARGET_NAMES.includes(target))
    fail('target', `${quote(target)} is not a target. ${offer(String(target), TARGET_NAMES)}`);
  for (const [option, text] of Object.entries({ name, tablesFile }))
    if (text !== undefined && typeof text !== 'string')
      fail(option, `expected text, but found ${quote(text)}.`);
  for (const [option, list] of Object.entries({ outputs, variables }))
    if (list !== undefined && !(Array.isArray(list) && list.every((item) => typeof item === 'string')))
      fail(option, `expected a list of names, but found ${quote(list)}.`);
  if (outputs?.length === 0) fail('outputs', 'expected at least one name.');
  if (bakeSize !== undefined) check('bakeSize', bakeSize, ...BAKE_SIZES, true);
  if (seed !== undefined) check('seed', seed, ...SEED.limits, true);
}

/** For each use of a variable that cannot change, the step that has baked it. */
function fixedUses(baked: BakedPlan, variables: readonly Variable[]): Map<Use, number> {
  const holders = bakesHolding(baked);
  const fixed = new Map<Use, number>();
  for (const use of variables.flatMap(({ uses }) => uses)) {
    const param = definitionOf(baked, use.step).params[use.param ?? ''];
    // A description is given a colour that takes no wire as text.
    const holder =
      holders.get(use.step) ?? (param?.kind === 'text' && !wiringOf(param) ? use.step : undefined);
    if (holder !== undefined) fixed.set(use, holder);
  }
  return fixed;
}

/** Adds to `fixed` the uses that turn out to be made into tables. */
function trace(
  graph: Graph,
  baked: BakedPlan,
  outputs: readonly Output[],
  variables: readonly Variable[],
  fixed: Map<Use, number>,
  float64: boolean,
): Routine[] {
  const all = variables.flatMap(({ setting, uses }) => uses.map((use) => ({ setting, use })));
  const freeAt = (step: number): typeof all => all.filter(({ use }) => use.step === step && !fixed.has(use));
  const choices: Choices = {
    float64,
    seed: graph.seed,
    describe: (step) => describeStep(graph, baked, step),
    settingsAt: (step) => ({
      seed: freeAt(step).find(({ use }) => !use.param)?.setting,
      params: Object.fromEntries(
        freeAt(step).flatMap(({ use, setting }) => (use.param ? [[use.param, setting]] : [])),
      ),
    }),
  };
  for (;;) {
    try {
      const traced = new GraphTracer(baked, choices);
      outlineOutputs(traced, outputs, graph.world);
      return link(traced.tracer.routines);
    } catch (error) {
      if (!(error instanceof NeedsValue)) throw error;
      const culprits = freeAt(error.step).filter(
        ({ setting }) => (setting.facts.kind === 'seed') === error.isSeed,
      );
      if (culprits.length === 0) throw error;
      for (const { use } of culprits) fixed.set(use, error.step);
    }
  }
}

export async function compileToCode(
  engine: Engine,
  given: Graph,
  options: CompileOptions,
): Promise<CompiledCode> {
  checkOptions(options ?? {});
  const { signal, bakeSize = DEFAULT_BAKE_SIZE } = options;
  const { registry } = engine;
  signal?.throwIfAborted();
  // Callers may have changed the graph since it was parsed.
  const reread = rereadGraph(given, registry);
  const graph = { ...reread, seed: options.seed ?? reread.seed };
  const planned = compile(graph, registry);
  const { outputs, notes } = chooseOutputs(graph, planned, registry, options.outputs);
  const variables = readVariables(graph, planned.plan, registry, options.variables ?? [SEED_VARIABLE]);
  const dialect = (await TARGETS[options.target].load()).dialect(
    wordsOf(options.name ?? DEFAULT_NAME),
    options.tablesFile,
  );

  const onProgress = rising(options);
  onProgress(0);
  const sources = outputs.map(({ source }) => source);
  const baked = await bake(engine, planned.plan, sources, bakeSize, part({ signal, onProgress }, 0, 0.9));
  signal?.throwIfAborted();
  const fixed = fixedUses(baked, variables);
  const routines = trace(graph, baked, outputs, variables, fixed, dialect.float64);

  notes.push(...notesOnBakes(baked, bakeSize), ...notesOnReads(baked));
  const read = settingsOf(routines);
  for (const variable of variables) {
    const holders = variable.uses.flatMap((use) => fixed.get(use) ?? []);
    const note = noteOnVariable(baked, variable, holders, read.includes(variable.setting));
    if (note && (options.variables || holders.length > 0)) notes.push(note);
  }
  const { size, height, seaLevel } = graph.world;
  const printed = printText(routines, dialect, [
    'Compiled by Terraloom. To change it, edit the graph and compile that again.',
    `The world spans x = 0 to 1 from west to east, and y = 0 to 1 from north to south. It is ${size} m wide, a height of 1 is ${height} m, and the sea lies at ${seaLevel}. Its seed is ${graph.seed}.`,
    ...notes,
  ]);
  onProgress(1);
  return { ...printed, notes: [...notes, ...printed.notes] };
}
