import './breeder.css';
import { Tabs } from 'radix-ui';
import type { ReactElement } from 'react';
import { POPULATION } from '../../evolve/breeding/generation.ts';
import { Modal } from '../controls/Modal.tsx';
import { Actions } from './Actions.tsx';
import { Analysis } from './Analysis.tsx';
import { CloseUp } from './CloseUp.tsx';
import { EvolvePanel } from './EvolvePanel.tsx';
import { FamilyTree } from './FamilyTree.tsx';
import { LibraryPanel } from './LibraryPanel.tsx';
import { portraitSourceOf } from './lineage.ts';
import { ParentPicker } from './ParentPicker.tsx';
import { Population, Vacancies } from './Population.tsx';
import { Reference, useDroppedPlaces } from './Reference.tsx';
import { SettingsPanel } from './SettingsPanel.tsx';
import { StageBar } from './StageBar.tsx';
import { currentGeneration, currentLineage, showView, useBreeder } from './store.ts';

const KEYS =
  'Arrows move · Space picks · Enter breeds · E enlarges · S stars · A analyses · G takes it to the editor';

function Terrains(): ReactElement {
  const generation = useBreeder(currentGeneration);
  const lineage = useBreeder(currentLineage);
  const view = useBreeder((state) => state.view);
  const focus = useBreeder((state) => state.focus);
  const busy = useBreeder((state) => state.busy);
  if (view === 'parents') return <ParentPicker />;
  if (!generation || !lineage)
    return busy ? (
      <div className="tiles">
        <Vacancies count={POPULATION} />
      </div>
    ) : (
      <p className="help waiting">Press Fresh start for twelve random terrains.</p>
    );
  const genome = generation.genomes[focus];
  if (view === 'analysis') return <Analysis lineage={lineage} genome={genome} index={focus} />;
  return (
    <>
      {view === 'close-up' ? (
        <CloseUp source={portraitSourceOf(lineage, genome)} />
      ) : (
        <Population lineage={lineage} generation={generation} />
      )}
      <Actions lineage={lineage} generation={generation} />
    </>
  );
}

function Stage(): ReactElement {
  const busy = useBreeder((state) => state.busy !== undefined);
  const waiting = useBreeder((state) => state.busy !== undefined && state.growing === undefined);
  return (
    <div className={`stage ${waiting ? 'outgoing' : ''}`} aria-busy={busy}>
      <StageBar />
      <Terrains />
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
  useDroppedPlaces();
  const onEscape = (event: Event): void => {
    if (useBreeder.getState().view === 'population') return;
    event.preventDefault();
    showView('population');
  };
  return (
    <Modal
      className="breeder"
      title="Breeder"
      description={`Click one or two that you like, then breed. ${KEYS}`}
      onEscapeKeyDown={onEscape}
    >
      <div className="breeder-columns">
        <Stage />
        <Tabs.Root asChild value={tab} onValueChange={(value) => useBreeder.setState({ tab: value })}>
          <aside>
            <Reference />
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
            <FamilyTree />
          </aside>
        </Tabs.Root>
      </div>
    </Modal>
  );
}
