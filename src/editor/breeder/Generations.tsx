import { useEffect, useRef, type ReactElement } from 'react';
import { Button } from '../controls/Button.tsx';
import { showGeneration } from './choices.ts';
import { useBreeder } from './store.ts';

/** Every generation so far. One that does not follow from the one before says where it came from. */
export function Generations(): ReactElement {
  const generations = useBreeder((state) => state.generations);
  const current = useBreeder((state) => state.current);
  const list = useRef<HTMLElement>(null);
  useEffect(
    () => void list.current?.children[current]?.scrollIntoView({ block: 'nearest', inline: 'nearest' }),
    [current],
  );
  const ancestors = new Set<number>();
  for (let at = generations.at(current)?.parent; at !== undefined; at = generations[at].parent)
    ancestors.add(at);
  return (
    <nav ref={list} className="generations" aria-label="Generations">
      {generations.map(({ parent }, index) => (
        <Button
          key={index}
          className={`${parent === undefined ? 'root' : ''} ${ancestors.has(index) ? 'ancestor' : ''}`}
          aria-label={`Generation ${index + 1}`}
          aria-current={index === current}
          title={parent === undefined ? 'A fresh start' : `Bred from generation ${parent + 1}`}
          onClick={() => showGeneration(index)}
        >
          {index + 1}
          {parent !== undefined && parent !== index - 1 && <small>{`from ${parent + 1}`}</small>}
        </Button>
      ))}
    </nav>
  );
}
