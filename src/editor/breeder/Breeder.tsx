import './breeder.css';
import { Check, Copy, Dna, Plus, ScanSearch, Shuffle } from 'lucide-react';
import { Tabs } from 'radix-ui';
import { useEffect, type ReactElement } from 'react';
import { describeChanges } from '../../evolve/breeding/graph-species.ts';
import { parseTree } from '../../evolve/expression/parse.ts';
import { printExpression, printFile } from '../../evolve/expression/print.ts';
import { usePlacement } from '../canvas/placement.ts';
import { Button } from '../controls/Button.tsx';
import { isTyping } from '../controls/keys.ts';
import { Modal } from '../controls/Modal.tsx';
import { copyText } from '../state/subgraphs.ts';
import { Analysis } from './Analysis.tsx';
import { canWriteBack, sendToGraph, showGeneration, toggleStar, writeBack } from './choices.ts';
import { EvolvePanel } from './EvolvePanel.tsx';
import { Generations } from './Generations.tsx';
import { breedPicked, stop } from './growth.ts';
import { LibraryPanel } from './LibraryPanel.tsx';
import { speciesOf, stockOf, type Lineage } from './lineage.ts';
import { Population } from './Population.tsx';
import { SettingsPanel } from './SettingsPanel.tsx';
import { startAfresh } from './starts.ts';
import { currentGeneration, currentLineage, useBreeder, type Generation } from './store.ts';

const KEYS =
  'Arrows move · Space picks · Enter breeds · S stars · A analyses · G sends to the graph · [ and ] go back and forth';

function analyse(analysing: boolean): void {
  useBreeder.setState({ analysing });
}

/** The buttons and keys that act on the focused individual. */
function Actions({ lineage, generation }: { lineage: Lineage; generation: Generation }): ReactElement {
  const focus = useBreeder((state) => state.focus);
  const busy = useBreeder((state) => state.busy);
  const { freeSpot } = usePlacement();
  const genome = generation.genomes[focus];
  const send = (): void => sendToGraph(speciesOf(lineage).graphOf(genome), freeSpot());

  useEffect(() => {
    const { current } = useBreeder.getState();
    const keys: Record<string, () => void> = {
      s: () => toggleStar(focus),
      a: () => analyse(true),
      g: () => (canWriteBack(lineage) ? writeBack(focus) : send()),
      '[': () => showGeneration(current - 1),
      ']': () => showGeneration(current + 1),
    };
    const onKeyDown = (event: KeyboardEvent): void => {
      const plain = !event.metaKey && (!event.ctrlKey || event.altKey);
      if (plain && !isTyping(event) && !(event.target instanceof HTMLSelectElement))
        keys[event.key.toLowerCase()]?.();
    };
    document.addEventListener('keydown', onKeyDown);
    return () => document.removeEventListener('keydown', onKeyDown);
  });

  const summary =
    lineage.kind === 'graph'
      ? describeChanges(stockOf(lineage), genome)
      : printExpression(parseTree(genome), { seeds: false });
  const { length } = generation.picks;
  return (
    <footer className="breeder-bar">
      <code className="summary" title={summary}>
        {summary}
      </code>
      {lineage.kind === 'programme' && (
        <Button
          icon={Copy}
          label="Copy the expression"
          onClick={() => copyText(() => printFile([{ tree: parseTree(genome), grid: lineage.grid }]))}
        />
      )}
      <Button className="outlined" icon={ScanSearch} onClick={() => analyse(true)}>
        Analyse
      </Button>
      {(lineage.kind === 'programme' || !canWriteBack(lineage)) && (
        <Button className="outlined" icon={Plus} onClick={send}>
          Send to graph
        </Button>
      )}
      {canWriteBack(lineage) && (
        <Button
          className="outlined"
          icon={Check}
          title={`Replaces ${lineage.ids.join(', ')} in the graph`}
          onClick={() => writeBack(focus)}
        >
          Write back
        </Button>
      )}
      <Button
        primary
        className="breed"
        icon={Dna}
        disabled={length === 0 || busy !== undefined}
        onClick={breedPicked}
      >
        {['Pick to breed', 'Mutate', 'Cross'][length]}
      </Button>
    </footer>
  );
}

function Stage(): ReactElement {
  const generation = useBreeder(currentGeneration);
  const lineage = useBreeder(currentLineage);
  const analysed = useBreeder((state) => (state.analysing ? state.focus : undefined));
  const busy = useBreeder((state) => state.busy);
  return (
    <div className="stage" aria-busy={busy !== undefined}>
      <div className="breeder-bar">
        <Button
          className="outlined"
          icon={Shuffle}
          title="Twelve new random programmes"
          onClick={startAfresh}
        >
          Fresh start
        </Button>
        <Generations />
      </div>
      {!generation || !lineage ? (
        <p className="help waiting">
          {busy ? 'Breeding the first twelve…' : 'Press Fresh start for twelve random terrains.'}
        </p>
      ) : analysed === undefined ? (
        <>
          <Population lineage={lineage} generation={generation} />
          <Actions lineage={lineage} generation={generation} />
        </>
      ) : (
        <Analysis lineage={lineage} genome={generation.genomes[analysed]} index={analysed} />
      )}
    </div>
  );
}

const PANELS = {
  breed: ['Settings', SettingsPanel],
  evolve: ['Evolve', EvolvePanel],
  library: ['Library', LibraryPanel],
} as const;

export function Breeder(): ReactElement {
  const tab = useBreeder((state) => state.tab);
  const onEscape = (event: Event): void => {
    if (!useBreeder.getState().analysing) return;
    event.preventDefault();
    analyse(false);
  };
  return (
    <Modal
      className="breeder"
      title="Breeder"
      description={`Pick one or two that you like. ${KEYS}`}
      onEscapeKeyDown={onEscape}
      onClose={stop}
    >
      <div className="breeder-columns">
        <Stage />
        <Tabs.Root asChild value={tab} onValueChange={(value) => useBreeder.setState({ tab: value })}>
          <aside>
            <Tabs.List>
              {Object.entries(PANELS).map(([value, [label]]) => (
                <Tabs.Trigger key={value} className="button" value={value}>
                  {label}
                </Tabs.Trigger>
              ))}
            </Tabs.List>
            {Object.entries(PANELS).map(([value, [, Panel]]) => (
              <Tabs.Content key={value} value={value}>
                <Panel />
              </Tabs.Content>
            ))}
          </aside>
        </Tabs.Root>
      </div>
    </Modal>
  );
}
