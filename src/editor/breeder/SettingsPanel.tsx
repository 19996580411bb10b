import { Lock, LockOpen } from 'lucide-react';
import type { ReactElement } from 'react';
import { variableParams } from '../../evolve/breeding/graph-species.ts';
import { PAPER_PRIMITIVES } from '../../evolve/breeding/programme-species.ts';
import { PAPER_RATES, VARIATION, type Rates } from '../../evolve/breeding/species.ts';
import { PRIMITIVES, type Primitive } from '../../evolve/expression/primitives.ts';
import { GRID } from '../../evolve/expression/to-graph.ts';
import { PARTS, type Part } from '../../evolve/landscape/species.ts';
import { nodesAt } from '../../graph/edits.ts';
import { number, type NumberParam } from '../../graph/params.ts';
import { Button } from '../controls/Button.tsx';
import { ParamField } from '../controls/ParamField.tsx';
import { toggleLock, togglePart } from './choices.ts';
import { stockOf, type GraphLineage, type LandscapeLineage } from './lineage.ts';
import { MatchOffer } from './Reference.tsx';
import { currentLineage, useBreeder } from './store.ts';

function rate(name: keyof Rates, label: string, help: string): NumberParam {
  return number({ label, help, default: PAPER_RATES[name], limits: [0, 1], slider: [0, 1] });
}

const RATES = {
  mutation: rate(
    'mutation',
    'Mutation, one parent',
    'The share of offspring that mutate. The others are the parent with other random numbers.',
  ),
  crossover: rate(
    'crossover',
    'Crossover, two parents',
    'The share of offspring that are crossed. The others are mutants.',
  ),
};

function PrimitiveChips({ title, list }: { title: string; list: Primitive[] }): ReactElement {
  const chosen = useBreeder((state) => state.primitives);
  const toggle = (name: string): void =>
    useBreeder.setState({
      primitives: chosen.includes(name) ? chosen.filter((other) => other !== name) : [...chosen, name],
    });
  return (
    <section>
      <h3>{title}</h3>
      <div className="chips">
        {list.map(({ name, definition }) => (
          <Button
            key={name}
            aria-pressed={chosen.includes(name)}
            title={definition.help}
            onClick={() => toggle(name)}
          >
            {name}
          </Button>
        ))}
      </div>
    </section>
  );
}

function Locks({ lineage }: { lineage: GraphLineage }): ReactElement {
  const stock = stockOf(lineage);
  const chip = (lock: string, label: string): ReactElement => (
    <Button
      key={lock}
      icon={lineage.locks.includes(lock) ? Lock : LockOpen}
      aria-pressed={lineage.locks.includes(lock)}
      aria-label={`Lock ${label}`}
      onClick={() => toggleLock(lineage, lock)}
    >
      {label}
    </Button>
  );
  return (
    <>
      <p className="help">Lock what the next generations should leave as it is.</p>
      {lineage.ids.map((id) => (
        <section key={id}>
          <h3>{nodesAt(stock.graph, stock.scope)[id].label ?? id}</h3>
          <div className="chips">
            {chip(id, 'Type')}
            {variableParams(stock, id).map(([name, { label }]) => chip(`${id}.${name}`, label))}
          </div>
        </section>
      ))}
    </>
  );
}

function PartLocks({ lineage }: { lineage: LandscapeLineage }): ReactElement {
  const parts = Object.keys(PARTS) as Part[];
  return (
    <section>
      <h3>Keep as it is</h3>
      <div className="chips">
        {parts.map((part) => {
          const locked = lineage.locks.includes(part);
          return (
            <Button
              key={part}
              icon={locked ? Lock : LockOpen}
              aria-pressed={locked}
              aria-label={`Lock ${PARTS[part]}`}
              // Something must be left to breed.
              disabled={!locked && lineage.locks.length === parts.length - 1}
              onClick={() => togglePart(lineage, part)}
            >
              {PARTS[part]}
            </Button>
          );
        })}
      </div>
    </section>
  );
}

function Variation(): ReactElement {
  const variation = useBreeder((state) => state.variation);
  return (
    <section>
      <ParamField
        param={VARIATION}
        value={variation}
        onChange={(value) => useBreeder.setState({ variation: Number(value) })}
      />
      <p className="help ends" aria-hidden>
        <span>Subtle</span>
        <span>Wild</span>
      </p>
    </section>
  );
}

function ProgrammeSettings(): ReactElement {
  const rates = useBreeder((state) => state.rates);
  const grid = useBreeder((state) => state.grid);
  return (
    <>
      <section>
        {(Object.keys(RATES) as (keyof Rates)[]).map((name) => (
          <ParamField
            key={name}
            param={RATES[name]}
            value={rates[name]}
            onChange={(value) => useBreeder.setState({ rates: { ...rates, [name]: Number(value) } })}
          />
        ))}
      </section>
      <PrimitiveChips title="Functions" list={PRIMITIVES.filter(({ ports }) => ports.length > 0)} />
      <PrimitiveChips title="Terminals" list={PRIMITIVES.filter(({ ports }) => ports.length === 0)} />
      <ParamField
        param={{ ...GRID, label: 'Grid of a fresh start', unit: undefined }}
        value={grid}
        onChange={(value) => useBreeder.setState({ grid: Number(value) })}
      />
      <Button
        className="outlined"
        title="The rates and primitives of Frade et al. 2009"
        onClick={() => useBreeder.setState({ rates: PAPER_RATES, primitives: PAPER_PRIMITIVES })}
      >
        Reset
      </Button>
    </>
  );
}

export function SettingsPanel(): ReactElement {
  const lineage = useBreeder(currentLineage);
  return (
    <>
      {lineage?.kind === 'programme' ? <ProgrammeSettings /> : <Variation />}
      {lineage?.kind === 'landscape' && <PartLocks lineage={lineage} />}
      {lineage?.kind === 'graph' && <Locks lineage={lineage} />}
      {(!lineage || lineage.kind === 'landscape') && <MatchOffer />}
    </>
  );
}
