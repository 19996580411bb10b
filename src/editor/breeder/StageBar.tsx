// Above the terrains: the ways to start, and how the work is going.
import { Images, Shuffle, Square } from 'lucide-react';
import type { ReactElement } from 'react';
import { KINDS } from '../../evolve/landscape/kinds.ts';
import { Button } from '../controls/Button.tsx';
import { Check } from '../controls/Check.tsx';
import { useRefining } from '../preview/portraits.ts';
import { setFinish } from './choices.ts';
import { stop } from './growth.ts';
import { isFinished } from './lineage.ts';
import type { Settings } from './settings.ts';
import { showSpecies, startAfresh, type FreshSpecies } from './starts.ts';
import { currentLineage, showView, useBreeder } from './store.ts';

function Status(): ReactElement {
  const busy = useBreeder((state) => state.busy);
  const progress = useBreeder((state) => state.progress);
  const inGrid = useBreeder((state) => state.view !== 'close-up');
  const refining = useRefining(({ count }) => count);
  return (
    <div className="status">
      {busy ? (
        <>
          <span className="help">{busy === 'breeding' ? 'Breeding' : 'Evolving'}</span>
          <progress aria-label="Progress" value={progress} />
          <Button className="outlined" icon={Square} title="Stop, and keep what has arrived" onClick={stop}>
            Stop
          </Button>
        </>
      ) : (
        inGrid && refining > 0 && <span className="help">{`Sharpening ${refining}…`}</span>
      )}
    </div>
  );
}

const SPECIES: [FreshSpecies, label: string, help: string][] = [
  ['landscape', 'Landscapes', 'Whole graphs: large forms, erosion, water and colour'],
  ['programme', 'Programmes', 'Terrains written as one expression, as in the paper of Frade et al.'],
];

function KindOfStart(): ReactElement {
  const kind = useBreeder((state) => state.kind);
  const choose = (value: string): void => {
    useBreeder.setState({ kind: value as Settings['kind'] });
    startAfresh('landscape');
  };
  return (
    <select aria-label="Kind of a fresh start" value={kind} onChange={(event) => choose(event.target.value)}>
      <option value="all">All kinds</option>
      {Object.entries(KINDS).map(([value, { label }]) => (
        <option key={value} value={value}>
          {label}
        </option>
      ))}
    </select>
  );
}

export function StageBar(): ReactElement {
  const lineage = useBreeder(currentLineage);
  const choosing = useBreeder((state) => state.view === 'parents');
  const shown = lineage?.kind ?? 'landscape';
  return (
    <div className="breeder-bar stage-bar">
      <div className="species">
        {SPECIES.map(([species, label, help]) => (
          <Button
            key={species}
            aria-pressed={shown === species}
            title={help}
            onClick={() => showSpecies(species)}
          >
            {label}
          </Button>
        ))}
      </div>
      <Button
        className="outlined"
        icon={Shuffle}
        title={`Fresh start: twelve new ${shown === 'programme' ? 'programmes' : 'landscapes'}`}
        onClick={() => startAfresh()}
      >
        Fresh start
      </Button>
      {lineage?.kind === 'programme' ? (
        <Check checked={isFinished(lineage)} onChange={setFinish}>
          <span title="Shows, stars and sends programmes through erosion, detail and colour">Finish</span>
        </Check>
      ) : (
        <KindOfStart />
      )}
      <Button
        className="outlined"
        icon={Images}
        aria-pressed={choosing}
        title="Choose parents from the gallery, the library or the open graph"
        onClick={() => showView(choosing ? 'population' : 'parents')}
      >
        Choose parents
      </Button>
      <Status />
    </div>
  );
}
