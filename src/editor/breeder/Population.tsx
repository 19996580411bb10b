import { Star } from 'lucide-react';
import { useEffect, useMemo, useRef, type KeyboardEvent, type ReactElement } from 'react';
import { clamp } from '../../kernels/math/scalar.ts';
import { Button } from '../controls/Button.tsx';
import { useLibrary } from '../library/store.ts';
import { TerrainTile } from '../viewport/TerrainTile.tsx';
import { entryWith, textOf, togglePick, toggleStar } from './choices.ts';
import { breedPicked } from './growth.ts';
import { portraitSourceOf, type Lineage } from './lineage.ts';
import { useBreeder, type Generation } from './store.ts';

const COLUMNS = 4;
const MOVES: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -COLUMNS, ArrowDown: COLUMNS };

interface Props {
  lineage: Lineage;
  generation: Generation;
}

function Cell({
  lineage,
  generation: { genomes, kept, picks, fitness },
  index,
}: Props & { index: number }): ReactElement {
  const genome = genomes[index];
  const focused = useBreeder((state) => state.focus === index);
  const text = useMemo(() => textOf(lineage, genome), [lineage, genome]);
  const starred = useLibrary(({ entries }) => entryWith(entries, text) !== undefined);
  const ref = useRef<HTMLButtonElement>(null);
  // Changes with each generation too, which so takes the keyboard back from the button that bred it.
  const focusedAmong = focused && genomes;
  useEffect(() => {
    // The keyboard follows the focus around the grid, but is not taken from a field or a tab.
    if (focusedAmong && !document.activeElement?.closest('.breeder aside, .generations'))
      ref.current?.focus();
  }, [focusedAmong]);

  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key in MOVES) {
      useBreeder.setState({ focus: clamp(index + MOVES[event.key], 0, genomes.length - 1) });
    } else if (event.key === 'Enter') {
      if (picks.length === 0) togglePick(index);
      breedPicked();
    } else {
      return;
    }
    event.preventDefault();
  };
  return (
    <div className={`cell ${focused ? 'focused' : ''}`}>
      <button
        ref={ref}
        type="button"
        className="individual"
        aria-label={`Terrain ${index + 1}`}
        aria-pressed={picks.includes(index)}
        tabIndex={focused ? 0 : -1}
        onClick={() => togglePick(index)}
        onKeyDown={onKeyDown}
      >
        <TerrainTile source={portraitSourceOf(lineage, genome)} />
      </button>
      <span className="cell-note">
        {picks.includes(index) ? 'Picked' : index < kept ? 'Parent' : fitness?.[index].toFixed(2)}
      </span>
      <Button
        className="star"
        icon={Star}
        label={`Star terrain ${index + 1}`}
        aria-pressed={starred}
        tabIndex={-1}
        onClick={() => toggleStar(index)}
      />
    </div>
  );
}

export function Population({ lineage, generation }: Props): ReactElement {
  return (
    <div className="tiles population">
      {generation.genomes.map((_genome, index) => (
        <Cell key={index} lineage={lineage} generation={generation} index={index} />
      ))}
    </div>
  );
}
