// Above the terrains: the ways to start, and how the work is going.
import { Shuffle, Square } from 'lucide-react';
import type { ReactElement } from 'react';
import { Button } from '../controls/Button.tsx';
import { useRefining } from '../preview/portraits.ts';
import { stop } from './growth.ts';
import { startAfresh } from './starts.ts';
import { useBreeder } from './store.ts';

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
          <Button className="outlined" icon={Square} title="Keeps what has arrived" onClick={stop}>
            Stop
          </Button>
        </>
      ) : (
        inGrid && refining > 0 && <span className="help">{`Sharpening ${refining}…`}</span>
      )}
    </div>
  );
}

export function StageBar(): ReactElement {
  return (
    <div className="breeder-bar">
      <Button className="outlined" icon={Shuffle} title="Twelve new random programmes" onClick={startAfresh}>
        Fresh start
      </Button>
      <Status />
    </div>
  );
}
