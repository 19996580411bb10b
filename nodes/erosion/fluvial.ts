import { defineWorld } from '../../src/graph/definition.ts';
import { choice, fraction, incline, length, number, SEED } from '../../src/graph/params.ts';
import { erodeFluvially } from '../../src/kernels/erosion/fluvial.ts';
import { amountMask, difference, slopeInHeights, TILEABLE } from '../changes.ts';
import { erodedState, GULLY_DEPTH } from './_amplify.ts';
import {
  bounded,
  coarsestFor,
  DEPOSITS,
  ERODED,
  EROSION,
  EROSION_GRID,
  EROSION_MASK,
  FLOW,
  HARDNESS,
  RAINFALL,
  ROCK,
  WEAR,
} from './_shared.ts';

const MARKS = { deposits: 'sediment', rock: 'rock', flow: 'stream' } as const;

export default defineWorld({
  type: 'erosion.fluvial',
  version: 2,
  label: 'River erosion',
  help: 'Simulates rivers cutting into rising land, which gives branching valleys and sharp ridges, with fans, flood plains and deltas below them.',
  keywords: ['fluvial', 'stream power', 'valleys', 'drainage', 'erode'],
  ...EROSION,
  outputs: {
    out: ERODED,
    flow: FLOW,
    wear: WEAR,
    deposits: DEPOSITS,
    rock: ROCK,
  },
  params: {
    strength: number({
      label: 'Strength',
      help: 'How long the rivers cut. Raising it takes valleys further into the high ground.',
      default: 1,
      limits: [0, 10],
      slider: [0, 3],
    }),
    uplift: number({
      label: 'Uplift',
      help: 'How fast the high ground rises while the rivers cut. Raising it gives steeper, sharper ridges.',
      default: 0.5,
      limits: [0, 10],
      slider: [0, 1.5],
    }),
    size: length(
      'Valley size',
      0.125,
      'The spacing of the main valleys. Raising it gives fewer and broader ones.',
      [0.03, 0.4],
      [0.02, 1],
    ),
    gullies: number({
      label: 'Gullies',
      help: 'How deep small streams cut, relative to large ones. Raising it furrows the slopes.',
      default: 0.8,
      limits: [0, 1.5],
      slider: [0.2, 1.2],
    }),
    diffusion: fraction(
      'Soil creep',
      0.2,
      'How much soil creeps downhill and smooths the slopes. Raising it rounds the ridges, as in old, damp hills.',
    ),
    talus: incline(
      'Steepest slope',
      35,
      'Slopes steeper than this collapse. Lowering it widens the valleys.',
      [15, 80],
    ),
    sediment: fraction(
      'Sediment',
      0.4,
      'How much gravel and sand the rivers carry. Raising it gives wider valley floors, and larger fans and deltas.',
    ),
    variation: fraction(
      'Rock variation',
      0.5,
      'How much the hardness of the rock varies. Raising it makes slopes more broken.',
    ),
    detail: GULLY_DEPTH,
    range: choice({
      label: 'Heights',
      help: 'Whether the highest peak stays as high as it was, or uplift and erosion may move it.',
      default: 'keep',
      options: { keep: 'Keep the range', free: 'Let them change' },
    }),
    basins: choice({
      label: 'Closed basins',
      help: 'Which basins stay as they are, with rivers ending in them. All others are filled or drained.',
      default: 'drain',
      options: { drain: 'Drain all', seas: 'Keep inland seas', lakes: 'Keep seas and lakes' },
    }),
    hardness: HARDNESS,
    rainfall: RAINFALL,
    mask: EROSION_MASK,
    tileable: TILEABLE,
    grid: EROSION_GRID,
    seed: SEED,
  },
  breeding: [
    {
      gives: 'erosion',
      label: 'Valleys',
      odds: { alpine: 8, coast: 4, island: 2, desert: 1, alien: 1 },
      takes: { in: 'terrain' },
      values: {
        strength: [0.8, 1.25],
        uplift: [0.4, 0.7],
        size: [0.11, 0.22],
        gullies: [0.66, 0.82],
        diffusion: [0.1, 0.3],
        talus: [34, 42],
        sediment: [0.15, 0.45],
        variation: [0.6, 0.95],
        detail: [0.85, 1.15],
      },
      marks: MARKS,
    },
    {
      gives: 'erosion',
      label: 'Ravines',
      odds: { volcanic: 6, island: 4, desert: 3, coast: 1, alien: 3 },
      takes: { in: 'terrain' },
      values: {
        strength: [0.35, 0.7],
        uplift: [0.2, 0.45],
        size: [0.05, 0.09],
        gullies: [0.8, 0.95],
        diffusion: [0.1, 0.25],
        talus: [40, 48],
        sediment: [0.15, 0.5],
        variation: [0.4, 0.8],
        detail: [0.85, 1.15],
        basins: 'lakes',
      },
      marks: MARKS,
    },
    {
      gives: 'erosion',
      label: 'Side streams',
      odds: { canyon: 6, desert: 3, alien: 2 },
      takes: { in: 'terrain' },
      values: {
        strength: [0.16, 0.35],
        uplift: [0, 0.1],
        size: [0.05, 0.09],
        gullies: [0.82, 0.95],
        diffusion: [0.05, 0.15],
        talus: [48, 56],
        sediment: [0.03, 0.2],
        detail: [0.7, 1],
      },
      marks: MARKS,
    },
    {
      gives: 'erosion',
      label: 'Soft valleys',
      odds: { hills: 6 },
      takes: { in: 'terrain' },
      values: {
        strength: [0.7, 1.2],
        uplift: [0.35, 0.6],
        size: [0.08, 0.18],
        gullies: [0.5, 0.8],
        diffusion: [0.4, 0.9],
        talus: [28, 35],
        sediment: [0.25, 0.6],
        variation: [0.3, 0.7],
        detail: [0.4, 0.9],
      },
      marks: MARKS,
    },
  ],
  *build({ inputs, params, seed, world }) {
    const terrain = bounded(inputs.in);
    const wraps = params.tileable === 'yes';
    const { heights, kept, sediment, loose, drainage, areas } = yield* erodeFluvially(terrain, {
      ...params,
      coarsest: coarsestFor(params.size, 8),
      talus: slopeInHeights(params.talus, world),
      keepsRange: params.range === 'keep',
      seaLevel: world.seaLevel,
      wraps,
      seed,
    });
    const state = erodedState({
      heights,
      change: difference(heights, terrain),
      kept,
      loose,
      deposits: amountMask(sediment, 1),
      streams: { routes: drainage, areas },
      wraps,
    });
    return { ...state, complete: !state.kept && params.mask === 1 && typeof params.hardness === 'number' };
  },
});
