import { Maximize2, Star } from 'lucide-react';
import { useEffect, useMemo, useRef, type KeyboardEvent, type MouseEvent, type ReactElement } from 'react';
import { POPULATION } from '../../evolve/breeding/generation.ts';
import { clamp } from '../../kernels/math/scalar.ts';
import { Button } from '../controls/Button.tsx';
import { useLibrary } from '../library/store.ts';
import { TerrainTile } from '../viewport/TerrainTile.tsx';
import { breedFocused, enlarge, entryOf, togglePick, toggleStar } from './choices.ts';
import { portraitSourceOf, type Lineage } from './lineage.ts';
import { changeGeneration, useBreeder, type Generation } from './store.ts';

const COLUMNS = 4;
const MOVES: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -COLUMNS, ArrowDown: COLUMNS };

interface Props {
  lineage: Lineage;
  generation: Generation;
}

function Cell({
  lineage,
  generation: { id, genomes, kept, picks, fitness },
  index,
}: Props & { index: number }): ReactElement {
  const genome = genomes[index];
  const focused = useBreeder((state) => state.focus === index);
  const busy = useBreeder((state) => state.busy);
  const entries = useLibrary((library) => library.entries);
  const starred = useMemo(() => entryOf(entries, lineage, genome) !== undefined, [entries, lineage, genome]);
  const picked = picks.includes(index);
  const ref = useRef<HTMLButtonElement>(null);
  // Changes with each generation too, which so takes the keyboard back from the button that bred it.
  const focusedIn = focused && id;
  useEffect(() => {
    // The keyboard follows the focus around the grid, but is not taken from a field or a tab.
    if (focusedIn && !document.activeElement?.closest('.breeder aside')) ref.current?.focus();
  }, [focusedIn]);

  const picksBefore = useRef(picks);
  const onClick = ({ detail: clicks }: MouseEvent): void => {
    if (clicks !== 2) {
      picksBefore.current = picks;
      return togglePick(index);
    }
    // The first click of the two was not meant as a pick.
    changeGeneration(id, () => ({ picks: picksBefore.current }));
    enlarge(index);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key in MOVES)
      useBreeder.setState({ focus: clamp(index + MOVES[event.key], 0, genomes.length - 1) });
    else if (event.key !== 'Enter') return;
    else if (!event.repeat) breedFocused();
    event.preventDefault();
  };
  return (
    <div className={`cell ${focused ? 'focused' : ''}`}>
      <button
        ref={ref}
        type="button"
        className="individual"
        aria-label={`Terrain ${index + 1}`}
        aria-pressed={picked}
        tabIndex={focused ? 0 : -1}
        onClick={onClick}
        onKeyDown={onKeyDown}
      >
        <TerrainTile
          source={portraitSourceOf(lineage, genome)}
          paused={busy === 'breeding' || (busy && !focused)}
          urgent={picked || focused}
        />
      </button>
      <span className="cell-note">
        {picked ? 'Picked' : index < kept ? 'Parent' : fitness?.[index].toFixed(2)}
      </span>
      <span className="cell-tools">
        <Button
          icon={Maximize2}
          label={`Enlarge terrain ${index + 1}`}
          tabIndex={-1}
          onClick={() => enlarge(index)}
        />
        <Button
          icon={Star}
          label={`Star terrain ${index + 1}`}
          aria-pressed={starred}
          tabIndex={-1}
          onClick={() => toggleStar(index)}
        />
      </span>
    </div>
  );
}

/** The places that are yet to be filled. */
export function Vacancies({ count }: { count: number }): ReactElement[] {
  return Array.from({ length: count }, (_, index) => <div key={index} className="vacancy" />);
}

export function Population({ lineage, generation }: Props): ReactElement {
  const growing = useBreeder((state) => state.growing === generation.id);
  return (
    <div className="tiles population">
      {generation.genomes.map((genome, index) => (
        <Cell key={genome} lineage={lineage} generation={generation} index={index} />
      ))}
      {growing && <Vacancies count={POPULATION - generation.genomes.length} />}
    </div>
  );
}
