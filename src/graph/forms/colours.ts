// A colour, "#rrggbb", and a gradient, "0 #rrggbb, 0.4 #rrggbb, …".
import type { Stop } from '../../kernels/colour/rgb.ts';
import { quote, TerraloomError } from '../errors.ts';
import { textParam, type Param, type ParamValue, type TextParam } from '../params.ts';
import { itemsOf, numberIn, printNumber, remembering } from './lists.ts';

export function readColour(text: string): number {
  const digits = /^#?([\da-f]{3}|[\da-f]{6})$/i.exec(text.trim())?.[1];
  if (!digits) throw new TerraloomError(`expected a colour such as "#7b8058", but found ${quote(text)}.`);
  return Number.parseInt(digits.length === 3 ? digits.replaceAll(/./g, '$&$&') : digits, 16);
}

export function printColour(colour: number): string {
  return `#${colour.toString(16).padStart(6, '0')}`;
}

/** The values as a description takes them, in which a colour that could have a wire is a number. */
export function numbersOf(
  params: Record<string, Param>,
  values: Record<string, ParamValue>,
): Record<string, ParamValue> {
  const colours = Object.entries(params).filter(([, param]) => param.kind === 'text' && param.wire);
  return {
    ...values,
    ...Object.fromEntries(colours.map(([name]) => [name, readColour(String(values[name]))])),
  };
}

export function colourParam(label: string, value: string, help: string): TextParam & { wire?: never } {
  return textParam({ label, help, default: value, form: 'colour', read: readColour });
}

export function colourOperand(label: string, value: string, help: string): TextParam & { wire: 'operand' } {
  return { ...colourParam(label, value, help), wire: 'operand' };
}

/** In order of place. */
export const readGradient = remembering((text): Stop[] => {
  const stops = itemsOf(text).map((item, index): Stop => {
    const [place, ...colour] = item.split(/\s+/);
    return [numberIn(place, 0, 1, `the place of stop ${index + 1}`), readColour(colour.join(' '))];
  });
  if (stops.length === 0) throw new TerraloomError('a gradient needs a stop, as in "0 #334422, 1 #ffffff".');
  return stops.toSorted(([a], [b]) => a - b);
});

export function printGradient(stops: readonly Stop[]): string {
  return stops.map(([place, colour]) => `${printNumber(place)} ${printColour(colour)}`).join(', ');
}

export const GRADIENTS = {
  Temperate:
    '0 #c9bd94, 0.2 #cfc39a, 0.225 #7f9255, 0.36 #546f3e, 0.52 #6c7549, 0.66 #8d8268, 0.8 #8e8983, 0.88 #eef1f4',
  Alpine: '0 #55703a, 0.25 #3d5733, 0.42 #6b7548, 0.56 #857b63, 0.7 #7d7975, 0.8 #a5a4a3, 0.86 #f1f3f6',
  Desert: '0 #a9713f, 0.3 #cf9657, 0.65 #e2b377, 1 #eed0a0',
  'Red rock':
    '0 #7c3f2a, 0.18 #a85a36, 0.3 #8a4630, 0.45 #c58552, 0.58 #a3583a, 0.72 #dbb98b, 0.85 #b6714a, 1 #cfa06e',
  Volcanic: '0 #3d5a2c, 0.35 #4d5f30, 0.55 #5a4b3b, 0.75 #3b3532, 1 #2a2728',
  Tundra: '0 #5f6b52, 0.3 #7d7a56, 0.55 #84765f, 0.75 #8a8a88, 0.9 #e9edf1',
  Fields: '0 #4f7434, 0.25 #79943f, 0.45 #5d8238, 0.62 #b7ad58, 0.78 #d0b764, 0.9 #8b6f47, 1 #6c8a3c',
  Moon: '0 #454548, 0.4 #77767a, 1 #c4c2be',
  Grey: '0 #000000, 1 #ffffff',
};
