// Joins the searches to the engine's workers.
import type { Engine } from '../../engine/engine.ts';
import { failureError, isFailure, type Failure } from '../../engine/plan.ts';
import { planOutput } from '../../engine/render.ts';
import type { Graph } from '../../graph/document.ts';
import type { Character } from '../../kernels/measures/character.ts';
import assessmentJob, { type Assessment, type AssessmentRequest } from './assessment.job.ts';
import { JUDGED_SIZE } from './fitness.ts';
import type { Assessor } from './generation.ts';
import type { Pending, Species } from './species.ts';

async function ask(
  engine: Engine,
  graph: Graph,
  request: AssessmentRequest,
  signal?: AbortSignal,
): Promise<Assessment | Failure> {
  const { plan, source } = planOutput(graph, undefined, engine.registry, request.draft);
  const prepared = await engine.prepareForOneWorker(plan, source, { signal });
  return engine.run(assessmentJob, { source, request }, { prepared, signal });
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
