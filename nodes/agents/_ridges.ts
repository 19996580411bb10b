import { fraction, incline, length, level, type NumberParam } from '../../src/graph/params.ts';

type Plain = NumberParam & { wire?: never };
type Name =
  'altitude' | 'variance' | 'length' | 'width' | 'leastSlope' | 'mostSlope' | 'turnEvery' | 'roughness';

export function ridgeParams(defaults: Record<Name, number>): Record<Name, Plain> {
  return {
    altitude: level('Maximum altitude', defaults.altitude, 'Nothing is raised above this height.'),
    variance: {
      ...level(
        'Altitude variance',
        defaults.variance,
        'How far the crest may fall short of the maximum. Raising it gives peaks and passes.',
        [0, 0.5],
      ),
      limits: [0, 1000],
    },
    length: length(
      'Length',
      defaults.length,
      'How far each agent walks, which is the length of its ridge.',
      [0.02, 1.5],
      [0.001, 2],
    ),
    width: length(
      'Width',
      defaults.width,
      'The maximum width of a ridge at its base. Lowering it steepens the tall parts.',
      [0.02, 0.4],
      [0.001, 0.5],
    ),
    leastSlope: incline(
      'Least slope',
      defaults.leastSlope,
      "The minimum slope of a ridge's sides. Lowering it spreads them wider.",
      [5, 70],
    ),
    mostSlope: incline(
      'Greatest slope',
      defaults.mostSlope,
      "The maximum slope of a ridge's sides. Raising it gives narrow, steep stretches.",
      [5, 70],
    ),
    turnEvery: length(
      'Turn every',
      defaults.turnEvery,
      'After this distance an agent turns, to within 45° of its first heading.',
      [0.01, 0.4],
    ),
    roughness: fraction(
      'Roughness',
      defaults.roughness,
      'The noise that is added after smoothing. Raising it gives crags.',
    ),
  };
}
