// The chapter gives its fitness functions in words only; docs/methods.md has our reading.
import { TerraloomError } from '../../graph/errors.ts';
import { number, type NumberParam } from '../../graph/params.ts';
import { characterDistance, type Character } from '../../kernels/measures/character.ts';
import type { Assessment, AssessmentRequest } from './assessment.job.ts';

/** Samples a side that a terrain is judged at. Slopes and edges depend on it, so it is fixed. */
export const JUDGED_SIZE = 128;

function weight(of: string, value: number): NumberParam {
  return number({
    label: 'Weight',
    help: `How much ${of} counts. At 0 it is left out.`,
    default: value,
    limits: [0, 1000],
    slider: [0, 3],
  });
}

export const GOAL_PARAMS = {
  accessibility: number({
    label: 'Accessible share',
    help: 'The share of the map that should lie in one connected area of gentle slopes.',
    default: 0.7,
    limits: [0, 1],
    slider: [0, 1],
  }),
  slope: number({
    label: 'Steepest slope',
    help: 'Anything steeper is an obstacle.',
    default: 25,
    limits: [0.1, 89],
    slider: [5, 60],
    unit: 'degrees',
  }),
  accessibilityWeight: weight('accessibility', 1),
  edge: number({
    label: 'Obstacle edge',
    help: 'How long the border of the accessible area should be. Raising it asks for more and more ragged obstacles.',
    default: 20,
    limits: [0.1, 1000],
    slider: [1, 60],
    unit: 'widths',
  }),
  edgeWeight: weight('the obstacle edge', 1),
  likenessWeight: weight('likeness to the reference terrain', 0),
};

export type Goals = Record<keyof typeof GOAL_PARAMS, number>;

export interface Judge {
  request: AssessmentRequest;
  /** From 0 to 1. */
  fitnessOf(assessment: Assessment): number;
}

export function judgeFor(goals: Goals, reference?: Character): Judge {
  const total = goals.accessibilityWeight + goals.edgeWeight + goals.likenessWeight;
  if (total === 0) throw new TerraloomError('All weights are 0, so there is nothing to aim for.');
  if (goals.likenessWeight > 0 && !reference)
    throw new TerraloomError('Likeness has a weight, but there is no reference terrain.');
  return {
    request: { size: JUDGED_SIZE, slope: goals.slope, character: goals.likenessWeight > 0 },
    fitnessOf({ appearance, access, character }) {
      if (!access || appearance.flaw) return 0;
      const likeness = character && reference ? 1 / (1 + characterDistance(character, reference)) : 0;
      const accessibility =
        1 -
        Math.abs(access.share - goals.accessibility) / Math.max(goals.accessibility, 1 - goals.accessibility);
      const edge = Math.min(access.edge, goals.edge) / Math.max(access.edge, goals.edge);
      return (
        (goals.accessibilityWeight * accessibility +
          goals.edgeWeight * edge +
          goals.likenessWeight * likeness) /
        total
      );
    },
  };
}
