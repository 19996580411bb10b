import { stemOf } from '../../formats/names.ts';

const files = import.meta.glob<string>('../../../graphs/*.json', {
  query: '?raw',
  import: 'default',
  eager: true,
});

/** The example graphs' text, by name. */
export const EXAMPLES: ReadonlyMap<string, string> = new Map(
  Object.entries(files).map(([path, text]) => [stemOf(path), text]),
);

export { default as PAPER_PROGRAMMES } from '../../../graphs/programmes.tp?raw';
