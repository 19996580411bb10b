// The buttons and keys that act on the focused individual.
import {
  ArrowLeft,
  Check,
  ChevronLeft,
  ChevronRight,
  Copy,
  Dna,
  FolderOpen,
  Images,
  Maximize2,
  Plus,
  ScanSearch,
} from 'lucide-react';
import { useEffect, type ReactElement } from 'react';
import { parseTree } from '../../evolve/expression/parse.ts';
import { printFile } from '../../evolve/expression/print.ts';
import { usePlacement } from '../canvas/placement.ts';
import { Button } from '../controls/Button.tsx';
import { isTyping } from '../controls/keys.ts';
import { copyText } from '../state/subgraphs.ts';
import { breedFocused, showGeneration, togglePick, toggleStar } from './choices.ts';
import { breedPicked, canBreed } from './growth.ts';
import { graphOf, summaryOf, type Lineage } from './lineage.ts';
import { showView, useBreeder, type Generation } from './store.ts';
import { canWriteBack, opensAsProject, send, writeBack } from './winner.ts';

function useKeys(keys: Record<string, (() => void) | false>): void {
  useEffect(() => {
    const onKeyDown = (event: KeyboardEvent): void => {
      const plain = !event.metaKey && (!event.ctrlKey || event.altKey);
      const action = keys[event.key.toLowerCase()];
      // A button, a slider or a tab has its own use for these.
      const taken =
        /^(Arrow|Enter| )/.test(event.key) &&
        event.target instanceof Element &&
        event.target.closest(event.key.startsWith('Arrow') ? 'aside' : 'button, input');
      if (
        !action ||
        !plain ||
        taken ||
        event.defaultPrevented ||
        isTyping(event) ||
        event.target instanceof HTMLSelectElement
      )
        return;
      event.preventDefault();
      action();
    };
    document.addEventListener('keydown', onKeyDown);
    return () => document.removeEventListener('keydown', onKeyDown);
  });
}

export function Actions({ lineage, generation }: { lineage: Lineage; generation: Generation }): ReactElement {
  const focus = useBreeder((state) => state.focus);
  const current = useBreeder((state) => state.current);
  const enlarged = useBreeder((state) => state.view === 'close-up');
  const ready = useBreeder(canBreed);
  const { freeSpot } = usePlacement();
  const { genomes, picks } = generation;
  const genome = genomes[focus];
  const sendFocused = (): void => send(lineage, genome, graphOf(lineage, genome), freeSpot());
  const step = (by: number): void =>
    useBreeder.setState({ focus: (focus + by + genomes.length) % genomes.length });
  useKeys({
    s: () => toggleStar(focus),
    a: () => showView('analysis'),
    e: () => showView(enlarged ? 'population' : 'close-up'),
    g: () => (canWriteBack(lineage) ? writeBack(focus) : sendFocused()),
    '[': () => showGeneration(current - 1),
    ']': () => showGeneration(current + 1),
    arrowleft: enlarged && (() => step(-1)),
    arrowright: enlarged && (() => step(1)),
    ' ': enlarged && (() => togglePick(focus)),
    enter: enlarged && breedFocused,
  });

  const summary = summaryOf(lineage, genome);
  const Summary = lineage.kind === 'landscape' ? 'p' : 'code';
  return (
    <footer className="breeder-bar">
      {enlarged && (
        <>
          <Button
            className="outlined"
            icon={ArrowLeft}
            title="Back (Esc)"
            onClick={() => showView('population')}
          >
            Back
          </Button>
          <Button icon={ChevronLeft} label="The terrain before" onClick={() => step(-1)} />
          <span className="help place">{`${focus + 1} of ${genomes.length}`}</span>
          <Button icon={ChevronRight} label="The next terrain" onClick={() => step(1)} />
          <Button
            className="outlined"
            icon={Check}
            title="Pick it (Space)"
            aria-pressed={picks.includes(focus)}
            onClick={() => togglePick(focus)}
          >
            Pick
          </Button>
        </>
      )}
      <Summary className="summary" title={summary}>
        {summary}
      </Summary>
      {lineage.kind === 'programme' && (
        <Button
          icon={Copy}
          label="Copy the expression"
          onClick={() => copyText(() => printFile([{ tree: parseTree(genome), grid: lineage.grid }]))}
        />
      )}
      {!enlarged && (
        <Button
          className="outlined"
          icon={Maximize2}
          title="Orbit and zoom it (E)"
          onClick={() => showView('close-up')}
        >
          Enlarge
        </Button>
      )}
      <Button
        className="outlined"
        icon={ScanSearch}
        title="See it with eight seeds (A)"
        onClick={() => showView('analysis')}
      >
        Analyse
      </Button>
      {opensAsProject(lineage) ? (
        <Button
          className="outlined"
          icon={FolderOpen}
          title="Open it as a new project, with its world and colours. Your graph stays in Projects (G)"
          onClick={sendFocused}
        >
          Open in the editor
        </Button>
      ) : (
        lineage.kind === 'programme' && (
          <Button className="outlined" icon={Plus} title="Add it to the open graph" onClick={sendFocused}>
            Send to graph
          </Button>
        )
      )}
      {canWriteBack(lineage) && (
        <Button
          className="outlined"
          icon={Check}
          title={`Replaces ${lineage.ids.join(', ')} in the graph (G)`}
          onClick={() => writeBack(focus)}
        >
          Write back
        </Button>
      )}
      {lineage.kind === 'landscape' && !enlarged && (
        <Button
          className="outlined"
          icon={Images}
          disabled={picks.length !== 1}
          title="Cross the one that is picked with a terrain of the gallery, the library or the open graph"
          onClick={() => showView('parents')}
        >
          Cross with…
        </Button>
      )}
      <Button primary className="breed" icon={Dna} disabled={!ready} onClick={breedPicked}>
        {['Pick to breed', 'Mutate', 'Cross'][picks.length]}
      </Button>
    </footer>
  );
}
