import {
  defineWorld,
  field,
  type Constants,
  type Port,
  type Signature,
  type WorldNode,
} from '../../src/graph/definition.ts';
import type { World } from '../../src/graph/document.ts';
import { fraction, integer, maskParam, SEED, type NumberParam, type Param } from '../../src/graph/params.ts';
import type { PhaseContext, PhaseResult } from '../../src/kernels/agents/phase.ts';
import type { Coroutine } from '../../src/kernels/runtime/coroutine.ts';
import { CHANGES_TERRAIN, difference, simulationGrid } from '../changes.ts';

export const PHASE_PARAMS = {
  mask: maskParam(
    'Limits where agents work. They stay where this is over 0.5, and their effect fades as it falls.',
  ),
  until: {
    ...fraction(
      'Run until',
      1,
      "The fraction of the agents' work that is done. Lowering it stops them early.",
    ),
    role: 'time' as const,
    practical: true,
  },
  grid: simulationGrid(
    513,
    'The resolution that the agents work at. Raising it makes their work sharper, not smaller.',
  ),
  seed: SEED,
};

export function agentCount(value: number, most: number, what: string): NumberParam & { wire?: never } {
  return integer(
    'Count',
    value,
    `How many agents ${what}. At 0 the terrain passes unchanged.`,
    [0, most],
    [0, 4 * most],
  );
}

export function settingOf(
  { size, height, seaLevel }: World,
  seed: number,
): Pick<PhaseContext, 'seaLevel' | 'verticalScale' | 'seed'> {
  return { seaLevel, verticalScale: height / size, seed };
}

type Own = Record<string, Param> & { count: NumberParam };

interface PhaseSpec<Par extends Own> extends Pick<Signature, 'label' | 'help' | 'keywords'> {
  type: string;
  /** The output for the mask of what it made. */
  made: [name: string, port: Port];
  params: Par;
  run(terrain: Float32Array, settings: Constants<Par> & PhaseContext): Coroutine<PhaseResult>;
}

/** A phase that works on a terrain. */
export function definePhase<Par extends Own>({
  made: [name, port],
  params,
  run,
  ...identity
}: PhaseSpec<Par>): WorldNode {
  return defineWorld({
    ...identity,
    family: 'agents',
    inputs: { in: field('In', 'Any terrain.') },
    outputs: { out: field('Out', 'The terrain after the agents have worked on it.'), [name]: port },
    params: { ...(params as Own), ...PHASE_PARAMS },
    *build({ inputs, params: given, seed, world }) {
      const settings = { ...given, ...settingOf(world, seed) } as unknown as Constants<Par> & PhaseContext;
      const idle = {
        heights: inputs.in,
        made: new Float32Array(inputs.in.length),
        trails: undefined,
        note: 'Nothing done: the count is 0.',
      };
      const { heights, made, trails, note } = given.count === 0 ? idle : yield* run(inputs.in, settings);
      return { change: difference(heights, inputs.in), [name]: made, trails, note };
    },
    ...CHANGES_TERRAIN,
  });
}
