// The vocabulary of terrain programmes.
import { registry } from '../../../nodes/index.ts';
import { Vocabulary, type Primitive } from '../../graph/syntax/vocabulary.ts';
import { CHAPTER, PAPER } from '../../graph/syntax/words.ts';

export type { Primitive } from '../../graph/syntax/vocabulary.ts';

export const PROGRAMME_WORDS = new Vocabulary([...PAPER, ...CHAPTER], registry);
export const PRIMITIVES: readonly Primitive[] = PROGRAMME_WORDS.primitives;
export const findPrimitive = PROGRAMME_WORDS.find.bind(PROGRAMME_WORDS);
export const primitiveNamed = PROGRAMME_WORDS.named.bind(PROGRAMME_WORDS);
