import { field } from '../../src/graph/definition.ts';
import { FRACTAL_PARAMS } from '../noise/_fractal.ts';

const { frequency, octaves, gain, lacunarity } = FRACTAL_PARAMS;

export const MULTIFRACTAL = { family: 'fractal', inputs: {}, outputs: { out: field('Out', 'The terrain.') } };

export const OCTAVE_PARAMS = {
  frequency: { ...frequency, default: 3, wire: undefined },
  octaves: { ...octaves, wire: undefined },
  gain: { ...gain, wire: undefined },
  lacunarity: { ...lacunarity, wire: undefined },
};
