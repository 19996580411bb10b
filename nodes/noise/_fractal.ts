import { field, type Numbers, type Sample } from '../../src/graph/definition.ts';
import { bearing, choice, integer, number, SEED } from '../../src/graph/params.ts';
import type { Basis } from '../../src/kernels/noise/bases.ts';
import { noiseAt, variedNoiseAt } from '../../src/kernels/noise/fractal.ts';

export const NOISE_PORTS = {
  family: 'noise',
  inputs: {},
  outputs: { out: field('Out', 'The noise, within 0 to 1.') },
};

export const FRACTAL_PARAMS = {
  frequency: number({
    label: 'Frequency',
    help: 'How many of the largest features fit across the world. Raising it makes them smaller and more numerous.',
    default: 4,
    limits: [0, 65536],
    slider: [0.5, 64],
    unit: 'cycles',
    scale: 'log',
    wire: 'optional',
  }),
  octaves: number({
    label: 'Octaves',
    help: 'How many layers of noise are summed, each finer than the last. Raising it adds small detail.',
    default: 8,
    limits: [1, 20],
    slider: [1, 12],
    integer: true,
    wire: 'optional',
  }),
  gain: number({
    label: 'Gain',
    help: 'The amplitude of each octave relative to the one before, also called persistence. Raising it makes the ground rougher.',
    default: 0.5,
    limits: [0, 2],
    slider: [0, 1],
    wire: 'optional',
  }),
  lacunarity: number({
    label: 'Lacunarity',
    help: 'The frequency of each octave relative to the one before. Raising it makes the detail finer compared with the large shapes.',
    default: 2,
    limits: [1, 16],
    slider: [1.2, 4],
    wire: 'optional',
  }),
  fractal: choice({
    label: 'Fractal',
    help: 'How octaves are combined. 1/f (fBm) gives rolling ground, ridged gives sharp crests, and billow gives round hills with creases between them.',
    default: 'fbm',
    options: { fbm: '1/f', ridged: 'Ridged', billow: 'Billow' },
  }),
  seed: SEED,
};

/** A noise node's result. */
export function fractalOf(
  { at, params, wired, seed }: Sample<unknown, Numbers<typeof FRACTAL_PARAMS>>,
  basis: Basis,
): { out: number } {
  'use float64';
  const isVaried = wired.frequency || wired.octaves || wired.gain || wired.lacunarity;
  const settings = {
    frequency: params.frequency,
    octaves: params.octaves,
    gain: params.gain,
    lacunarity: params.lacunarity,
    fractal: params.fractal,
  };
  return { out: isVaried ? variedNoiseAt(at, basis, settings, seed) : noiseAt(at, basis, settings, seed) };
}

export const TILEABLE = choice({
  label: 'Tileable',
  help: "Makes the noise wrap without a seam at the world's edges, by rounding each octave's frequency to a whole number.",
  default: 'no',
  options: { no: 'No', yes: 'Yes' },
  practical: true,
});

export const DENSITY = integer(
  'Density',
  3,
  'How many bumps or patches there are in each cell of the noise. At 1 they stand apart; raising it merges them, and takes longer.',
  [1, 8],
  [1, 32],
);

export const SPREAD = {
  ...bearing(
    'Spread',
    15,
    'How far the direction varies at random, to each side. At 90 all directions are equally likely.',
  ),
  limits: [0, 180],
  slider: [0, 90],
} as const;
