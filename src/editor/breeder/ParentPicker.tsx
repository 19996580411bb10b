// Choosing one or two parents of landscapes from the picks on show, the open graph, the gallery and the library.
import { ArrowLeft, Dna } from 'lucide-react';
import { useEffect, useRef, useState, type ReactElement } from 'react';
import { Button } from '../controls/Button.tsx';
import { TerrainTile } from '../viewport/TerrainTile.tsx';
import { possibleParents, type Parent } from './parents.ts';
import { startFromParents } from './starts.ts';
import { showView } from './store.ts';

function Card({
  parent,
  picked,
  onClick,
}: {
  parent: Parent;
  picked: boolean;
  onClick: () => void;
}): ReactElement {
  const { name, origin, picture, problem } = parent;
  return (
    <div className="cell">
      <button
        type="button"
        className="individual"
        aria-label={name}
        aria-pressed={picked}
        disabled={problem !== undefined}
        onClick={onClick}
      >
        {problem ? (
          <span className="terrain-tile help">{problem}</span>
        ) : typeof picture === 'string' ? (
          <img src={picture} alt="" />
        ) : (
          <TerrainTile source={picture} />
        )}
      </button>
      <span className="cell-note">{origin === 'Gallery' ? name : `${origin}: ${name}`}</span>
    </div>
  );
}

export function ParentPicker(): ReactElement {
  const [parents] = useState(possibleParents);
  const [picks, setPicks] = useState(() =>
    parents.filter(({ origin, problem }) => origin === 'Picked' && !problem).slice(0, 1),
  );
  const grid = useRef<HTMLDivElement>(null);
  useEffect(() => grid.current?.querySelector<HTMLElement>('button:enabled')?.focus(), []);
  // A third takes the place of the second, so that several partners can be tried with the first.
  const toggle = (parent: Parent): void =>
    setPicks(
      picks.includes(parent) ? picks.filter((other) => other !== parent) : [...picks.slice(0, 1), parent],
    );
  return (
    <>
      <div ref={grid} className="parents">
        {parents.map((parent) => (
          <Card
            key={parent.key}
            parent={parent}
            picked={picks.includes(parent)}
            onClick={() => toggle(parent)}
          />
        ))}
      </div>
      <footer className="breeder-bar">
        <Button className="outlined" icon={ArrowLeft} onClick={() => showView('population')}>
          Back
        </Button>
        <p className="summary">
          {picks.length === 2
            ? picks.map(({ name }) => name).join(' × ')
            : picks.length === 1
              ? `${picks[0].name}: mutate it, or pick another to cross it with.`
              : 'Pick one terrain for variations of it, or two to cross them.'}
        </p>
        <Button
          primary
          className="breed"
          icon={Dna}
          disabled={picks.length === 0}
          onClick={() => startFromParents(picks)}
        >
          {['Pick to breed', 'Mutate', 'Cross'][picks.length]}
        </Button>
      </footer>
    </>
  );
}
