// Units of height.

/** What a file's values may be. Levels have no unit: they run from black to white. */
export const UNITS = {
  metres: 'Metres',
  feet: 'Feet',
  'us-feet': 'US survey feet',
  decimetres: 'Decimetres',
  centimetres: 'Centimetres',
  millimetres: 'Millimetres',
  kilometres: 'Kilometres',
  levels: 'Levels (no unit)',
} as const;

export type Unit = keyof typeof UNITS;
export type Length = Exclude<Unit, 'levels'>;

export const METRES_IN: Record<Length, number> = {
  metres: 1,
  feet: 0.3048,
  'us-feet': 1200 / 3937,
  decimetres: 0.1,
  centimetres: 0.01,
  millimetres: 0.001,
  kilometres: 1000,
};

/** As files spell them, in lower case and with only their letters. */
const SPELLINGS: Record<Length, RegExp> = {
  metres: /^(m|met(er|re)s?)(asl|amsl|above.*)?$/,
  feet: /^(int(ernationa)?l?)?(ft|f[eo]{2}t)(int(ernationa)?l?)?(asl|amsl|above.*)?$/,
  'us-feet': /^((us|survey|ussurvey)(ft|f[eo]{2}t)|(ft|f[eo]{2}t)(us|survey|ussurvey))$/,
  decimetres: /^(dm|decimet(er|re)s?)$/,
  centimetres: /^(cm|centimet(er|re)s?)$/,
  millimetres: /^(mm|millimet(er|re)s?)$/,
  kilometres: /^(km|kilomet(er|re)s?)$/,
};

const LENGTHS = Object.keys(METRES_IN) as Length[];

export function metresInUnitNamed(name: string): number | undefined {
  const letters = name.toLowerCase().replaceAll(/[^a-z]/g, '');
  const unit = LENGTHS.find((length) => SPELLINGS[length].test(letters));
  return unit && METRES_IN[unit];
}

/** Older feet, such as Clarke's, count as feet. Undefined for a unit that has no name here, such as the yard. */
export function unitOfMetres(metres: number): Length | undefined {
  const within = (share: number): Length | undefined =>
    LENGTHS.find((length) => Math.abs(metres / METRES_IN[length] - 1) < share);
  return within(1e-7) ?? within(1e-4);
}
