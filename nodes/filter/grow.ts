import { defineMorphology } from './_morphology.ts';

export default defineMorphology('maximum', {
  type: 'filter.grow',
  label: 'Grow',
  help: 'Spreads the high ground outwards: masks widen, and peaks become plateaus.',
  keywords: ['dilate', 'expand', 'maximum'],
});
