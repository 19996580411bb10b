// Joins the searches to the engine's workers.
import type { Engine } from '../../engine/engine.ts';
import { compile, failureError, isFailure, type Failure, type Plan, type Source } from '../../engine/plan.ts';
import { chooseOutput } from '../../engine/render.ts';
import { colourOutput, type Graph } from '../../graph/document.ts';
import type { Registry } from '../../graph/registry.ts';
import type { Character } from '../../kernels/measures/character.ts';
import assessmentJob, { type Assessment, type AssessmentRequest } from './assessment.job.ts';
import { JUDGED_SIZE } from './fitness.ts';
import type { Assessor } from './generation.ts';
import type { Pending, Species } from './species.ts';

/** A valid graph's default output, and its colours if it has any. `draft` caps its simulations' grids. */
export function planTerrain(
  graph: Graph,
  registry: Registry,
  draft?: number,
): { plan: Plan; height: Source; colour?: Source } {
  const { plan, outputs } = compile(graph, registry, draft);
  const [height] = Object.values(outputs.get(chooseOutput(graph, undefined)) ?? {});
  return { plan, height, colour: outputs.get(colourOutput(graph.nodes) ?? '')?.out };
}

async function ask(
  engine: Engine,
  graph: Graph,
  request: AssessmentRequest,
  signal?: AbortSignal,
): Promise<Assessment | Failure> {
  const { plan, height: source, colour: own } = planTerrain(graph, engine.registry, request.draft);
  const colour = request.picture || request.tints ? own : undefined;
  let prepared = await engine.prepareForOneWorker(plan, source, { signal });
  if (colour) {
    const more = await engine.prepareForOneWorker(prepared.plan, colour, { signal });
    prepared = { plan: more.plan, worlds: new Map([...prepared.worlds, ...more.worlds]) };
  }
  return engine.run(assessmentJob, { source, colour, request }, { prepared, signal });
}

/** Of a valid graph's default output. Throws if that fails. */
export async function assessGraph(
  engine: Engine,
  graph: Graph,
  request: AssessmentRequest,
  signal?: AbortSignal,
): Promise<Assessment> {
  const result = await ask(engine, graph, request, signal);
  if (isFailure(result)) throw failureError(result);
  return result;
}

export function assessorFor(
  engine: Engine,
  species: Species<Pending>,
  request: AssessmentRequest,
  signal?: AbortSignal,
): Assessor {
  return async (genome, unless) => {
    const picture = request.picture && { ...request.picture, unless };
    const result = await ask(engine, species.graphOf(genome), { ...request, picture }, signal);
    return isFailure(result) ? undefined : result;
  };
}

export async function characterOfGraph(
  engine: Engine,
  graph: Graph,
  signal?: AbortSignal,
): Promise<Character | undefined> {
  return (await assessGraph(engine, graph, { size: JUDGED_SIZE, character: true }, signal)).character;
}
