import { colour, defineProbe, field } from '../../src/graph/definition.ts';
import { colourOperand } from '../../src/graph/forms/colours.ts';
import { fraction, incline, level } from '../../src/graph/params.ts';
import { mixColours } from '../../src/kernels/colour/rgb.ts';
import { smoothstep } from '../../src/kernels/math/scalar.ts';
import { DETAIL, sampleSpacing, slopeAngle } from '../slopes.ts';
import { zoneLine } from './_zones.ts';

export default defineProbe({
  type: 'colour.thresholds',
  label: 'Terrain colours',
  family: 'colour',
  help: 'Colours a terrain by height as water, sand, grass, rock and snow, with rock wherever it is steep.',
  keywords: ['color', 'texture', 'biome', 'thresholds', 'auto'],
  inputs: { in: field('In', 'The terrain.') },
  outputs: { out: colour('Out', 'The colours.') },
  params: {
    beach: level('Beach', 0.01, 'How far above the sea the sand reaches.', [0, 0.1]),
    rockLine: zoneLine('Rock line', 0.6, 'nothing grows'),
    snowLine: zoneLine('Snow line', 0.72, 'snow lies'),
    slope: incline('Cliff slope', 50, 'Steeper ground is bare rock at any height.', [10, 80]),
    softness: fraction(
      'Softness',
      0.4,
      'At 0 the zones have hard edges. Raising it blends them, and frays their edges.',
    ),
    water: colourOperand('Water', '#3f7f9c', 'Below the sea level.'),
    sand: colourOperand('Sand', '#d2c49a', 'Along the shore.'),
    grass: colourOperand('Grass', '#5f7a45', 'The gentle low ground.'),
    rock: colourOperand('Rock', '#867d70', 'The high ground, and cliffs.'),
    snow: colourOperand('Snow', '#eef1f4', 'The tops.'),
    detail: DETAIL,
  },
  offset: sampleSpacing,
  probe({ inputs: { in: height }, around, params, world }) {
    'use float64';
    const { softness, slope: cliff } = params;
    const above = (line: number, value: number, width: number): number =>
      smoothstep(line - softness * width, line + softness * width, value);
    const angle = slopeAngle(around, params.detail, world);
    const steepness = (softness * (angle - cliff / 2)) / 250;
    const steep = above(cliff, angle, 15);
    let shown = mixColours(
      params.sand,
      params.grass,
      above(world.seaLevel + params.beach, height, params.beach),
    );
    shown = mixColours(shown, params.rock, Math.max(steep, above(params.rockLine, height + steepness, 0.12)));
    shown = mixColours(shown, params.snow, (1 - steep) * above(params.snowLine, height - steepness, 0.04));
    return { out: height < world.seaLevel ? params.water : shown };
  },
});
