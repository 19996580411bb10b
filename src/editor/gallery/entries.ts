import type { Graph } from '../../graph/document.ts';
import { EXAMPLES } from '../storage/examples.ts';

const PICTURES = import.meta.glob<string>('../../../graphs/pictures/*.jpg', {
  query: '?url',
  import: 'default',
  eager: true,
});

export interface Example {
  name: string;
  title: string;
  description?: string;
  /** A graph file. */
  text: string;
  isDungeon: boolean;
  picture?: string;
}

const ALL = [...EXAMPLES]
  .map(([name, text]): Example => {
    const { title = name, description } = JSON.parse(text) as Graph;
    const picture = PICTURES[`../../../graphs/pictures/${name}.jpg`];
    return { name, title, description, text, isDungeon: name.startsWith('dungeon-'), picture };
  })
  .toSorted((a, b) => Number(a.isDungeon) - Number(b.isDungeon));

export const PICTURED_EXAMPLES = ALL.filter((example): example is Example & { picture: string } =>
  Boolean(example.picture),
);
export const STUDIES = ALL.filter(({ picture }) => !picture);
