import { defineMorphology } from './_morphology.ts';

export default defineMorphology('minimum', {
  type: 'filter.shrink',
  label: 'Shrink',
  help: 'Spreads the low ground outwards: masks narrow, and valleys get wide floors.',
  keywords: ['erode', 'contract', 'minimum'],
});
