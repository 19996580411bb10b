// Matching a real place: the ways to give one, and its picture beside the landscapes that are like it.
import { Mountain, Play } from 'lucide-react';
import { useEffect, type ReactElement } from 'react';
import { Button } from '../controls/Button.tsx';
import { IMPORTED_EXTENSIONS, requestOf } from '../files/open-files.ts';
import { REFINED } from '../preview/portraits.ts';
import { pickFiles } from '../storage/disk.ts';
import { TerrainTile } from '../viewport/TerrainTile.tsx';
import { matchFiles, matchFurther } from './evolution.ts';
import { referenceOf } from './lineage.ts';
import { currentLineage, useBreeder } from './store.ts';

/** A heightmap that is dropped on the breeder is a place to match. The page would import it into the graph. */
export function useDroppedPlaces(): void {
  useEffect(() => {
    const onDrop = (event: DragEvent): void => {
      const files = [...(event.dataTransfer?.files ?? [])];
      if (!requestOf(files)) return;
      event.preventDefault();
      event.stopPropagation();
      void matchFiles(files);
    };
    addEventListener('drop', onDrop, true);
    return () => removeEventListener('drop', onDrop, true);
  }, []);
}

export function MatchOffer(): ReactElement {
  return (
    <section className="match-offer">
      <h3>Match a real place</h3>
      <p className="help">Drop an elevation file anywhere here, to evolve new landscapes of its character.</p>
      <Button
        className="outlined"
        icon={Mountain}
        onClick={() => pickFiles(IMPORTED_EXTENSIONS.join(), matchFiles)}
      >
        Choose a file
      </Button>
    </section>
  );
}

export function Reference(): ReactElement | undefined {
  const lineage = useBreeder((state) => state.busyWith ?? currentLineage(state));
  const busy = useBreeder((state) => state.busy !== undefined);
  if (lineage?.kind !== 'landscape' || !lineage.reference) return undefined;
  const source = {
    key: `${lineage.id} reference`,
    graph: () => referenceOf(lineage),
    qualities: REFINED.slice(1),
  };
  return (
    <figure className="cell reference" aria-label="The place to match">
      <TerrainTile source={source} urgent />
      <figcaption className="cell-note">{`To match: ${lineage.reference.name}`}</figcaption>
      <Button
        className="outlined"
        icon={Play}
        disabled={busy}
        title="From your picks, or from all twelve"
        onClick={matchFurther}
      >
        Search further
      </Button>
    </figure>
  );
}
