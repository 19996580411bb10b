// Readers of option values. What they refuse is a usage error.
import { InvalidArgumentError } from 'commander';
import type { Rectangle, Sides } from '../engine/frame.ts';
import type { EncodeOptions } from '../export/options.ts';
import { parseNumber, valueProblem, type NumberParam } from '../graph/params.ts';

export function wholeNumber(text: string): number {
  if (!/^[-+]?\d+$/.test(text.trim())) throw new InvalidArgumentError('Expected a whole number.');
  return Number(text);
}

export function wholeNumberIn(min: number, max: number): (text: string) => number {
  return (text) => {
    const value = wholeNumber(text);
    if (value < min || value > max)
      throw new InvalidArgumentError(`Expected a number from ${min} to ${max}.`);
    return value;
  };
}

export function samples(text: string): Sides {
  const oblong = /^\s*(\d+)\s*[x×]\s*(\d+)\s*$/i.exec(text);
  if (oblong) return [Number(oblong[1]), Number(oblong[2])];
  if (!/^[-+]?\d+$/.test(text.trim()))
    throw new InvalidArgumentError('Expected a whole number, or WIDTHxHEIGHT, such as 1025x513.');
  return Number(text);
}

export function region(text: string): Rectangle | 'import' {
  if (text.toLowerCase() === 'import') return 'import';
  const [x, y, width, length = width, ...rest] = text.split(',').map((item) => parseNumber(item) ?? NaN);
  if (!(Number.isFinite(x + y) && width > 0 && length > 0) || rest.length > 0)
    throw new InvalidArgumentError(
      'Expected X,Y,SIZE or X,Y,WIDTH,LENGTH in world widths, such as 0.25,0.5,0.5,0.25; or "import".',
    );
  return { x, y, size: [width, length] };
}

export function valueOf(param: NumberParam): (text: string) => number {
  return (text) => {
    const value = parseNumber(text);
    const problem = valueProblem(param, value ?? text);
    if (problem) throw new InvalidArgumentError(problem.replace(/^./, (letter) => letter.toUpperCase()));
    return Number(value);
  };
}

export function heightRange(text: string): EncodeOptions['range'] {
  if (text.toLowerCase() === 'auto') return 'auto';
  const [min, max, ...rest] = text.split(':').map(parseNumber);
  if (min === undefined || max === undefined || rest.length > 0 || min >= max) {
    throw new InvalidArgumentError('Expected "auto", or MIN:MAX with MIN below MAX, such as 0:1.5.');
  }
  return [min, max];
}

export interface Assignment {
  node: string;
  param: string;
  value: string;
}

export function assignments(text: string, earlier: Assignment[] = []): Assignment[] {
  const match = /^([^.]+)\.([^=]+)=(.*)$/.exec(text);
  if (!match) throw new InvalidArgumentError('Expected NODE.PARAM=VALUE, such as hills.frequency=6.');
  return [...earlier, { node: match[1], param: match[2], value: match[3] }];
}
