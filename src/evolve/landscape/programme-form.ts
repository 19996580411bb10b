// A terrain programme as one of a landscape's large forms.
import { SUBGRAPH, type Graph } from '../../graph/document.ts';
import { newGraph } from '../../graph/edits.ts';
import { TerraloomError } from '../../graph/errors.ts';
import type { Random } from '../../kernels/random/random.ts';
import { programmeSpecies } from '../breeding/programme-species.ts';
import { programmeAt } from '../expression/from-graph.ts';
import { printExpression } from '../expression/print.ts';
import { PROGRAMME } from '../expression/to-graph.ts';
import { meanSlopeOf, Misfit, type Workshop } from './sketch.ts';
import { graft } from './surgery.ts';

/** The paper's, without those that give static, spikes or straight cliffs, which no erosion turns into land. */
const PRIMITIVES = [
  'plus',
  'minus',
  'multiply',
  'sin',
  'cos',
  'atan',
  'mySqrt',
  'negative',
  'fftGen',
  'gauss',
  'sphere',
];
/** Erosion replaces all that is finer. */
const GRID = 128;
/** Characters. A longer expression is slow to evaluate, and to read. */
const LONGEST = 160;

/** The mean slope, in heights a world's width. A ramp has 1, and a dome about 1.5. */
const LEAST_SLOPE = 2.4;

const SPECIES = programmeSpecies({ primitives: PRIMITIVES, grid: GRID, world: newGraph().world });

function add(graph: Graph, expression: string): string {
  return graft(graph, SPECIES.graphOf(expression), [PROGRAMME])(PROGRAMME) as string;
}

export function addProgramme(graph: Graph, { random, sketch }: Workshop): string {
  let expression = '';
  while (expression.length > LONGEST || !expression.includes('fftGen')) expression = SPECIES.draw(random);
  const id = add(graph, expression);
  if (meanSlopeOf(sketch(graph, id)) < LEAST_SLOPE) throw new Misfit('The programme is a dome or a ramp.');
  return id;
}

/** Adds a mutant of the node, if that is a programme. */
export function addMutantProgramme(graph: Graph, id: string, random: Random): string | undefined {
  if (graph.nodes[id].type !== SUBGRAPH) return undefined;
  try {
    const { tree, scaled } = programmeAt(graph, id);
    return scaled
      ? add(graph, SPECIES[random.pick(['mutate', 'tune'] as const)](printExpression(tree), random))
      : undefined;
  } catch (error) {
    if (error instanceof TerraloomError) return undefined;
    throw error;
  }
}
