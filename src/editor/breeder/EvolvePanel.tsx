import { Play, Square } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { GOAL_PARAMS } from '../../evolve/breeding/fitness.ts';
import { SEARCH_PARAMS } from '../../evolve/breeding/search.ts';
import type { Graph } from '../../graph/document.ts';
import { choice, SEED } from '../../graph/params.ts';
import { Button } from '../controls/Button.tsx';
import { ParamField } from '../controls/ParamField.tsx';
import { graphIn, useLibrary } from '../library/store.ts';
import { currentGraph } from '../state/document.ts';
import { evolveAutomatically } from './evolution.ts';
import { stop } from './growth.ts';
import { SETTINGS, type SearchSettings } from './settings.ts';
import { currentLineage, useBreeder } from './store.ts';

const PARAMS = {
  ...GOAL_PARAMS,
  ...SEARCH_PARAMS,
  seed: { ...SEED, help: 'The same seed gives the same search.' },
};
const OPEN_GRAPH = 'open';

function FitnessCurve({ planned }: { planned: number }): ReactElement {
  const curve = useBreeder((state) => state.curve);
  const line = (which: 0 | 1): string =>
    curve
      .map(
        (point, index) =>
          `${(100 * index) / Math.max(planned - 1, curve.length - 1, 1)},${100 - 100 * point[which]}`,
      )
      .join(' ');
  const last = curve.at(-1);
  return (
    <figure className="curve">
      <svg viewBox="0 0 100 100" preserveAspectRatio="none" aria-hidden>
        <polyline className="mean" points={line(1)} />
        <polyline className="best" points={line(0)} />
      </svg>
      <figcaption className="help">
        {last ? (
          <>
            Generation {curve.length}: <b>best {last[0].toFixed(2)}</b>, mean {last[1].toFixed(2)}
          </>
        ) : (
          'Fitness, from 0 to 1, by generation'
        )}
      </figcaption>
    </figure>
  );
}

export function EvolvePanel(): ReactElement {
  const search = useBreeder((state) => state.search);
  const sizing = useBreeder((state) =>
    (state.busyWith ?? currentLineage(state))?.kind === 'landscape' ? 'landscapeSearch' : 'search',
  );
  const size = useBreeder((state) => state[sizing]);
  const evolving = useBreeder((state) => state.busy === 'evolving');
  const entries = useLibrary((library) => library.entries);
  const [referenceKey, setReference] = useState(OPEN_GRAPH);
  const entry = entries.find(({ key }) => key === referenceKey);
  const reference = (): Graph => (entry ? graphIn(entry) : currentGraph());
  const references = choice({
    label: 'Reference',
    help: 'The terrain whose heights, slopes and spectrum to aim for: the open graph, or one from the library.',
    default: OPEN_GRAPH,
    options: {
      [OPEN_GRAPH]: 'The open graph',
      ...Object.fromEntries(entries.map(({ key, name }) => [key, name])),
    },
  });
  const fields = (...names: (keyof SearchSettings)[]): ReactElement[] =>
    names.map((name) => (
      <ParamField
        key={name}
        param={PARAMS[name]}
        value={search[name]}
        onChange={(value) => useBreeder.setState({ search: { ...search, [name]: Number(value) } })}
      />
    ));

  return (
    <>
      <FitnessCurve planned={size.generations} />
      {evolving ? (
        <Button primary icon={Square} onClick={stop}>
          Stop, and keep the best
        </Button>
      ) : (
        <Button
          primary
          icon={Play}
          title="Starts from the picked terrains, if there are any"
          onClick={() => evolveAutomatically(reference)}
        >
          Start evolving
        </Button>
      )}
      <section>
        <h3>Accessibility</h3>
        {fields('accessibility', 'slope', 'accessibilityWeight')}
      </section>
      <section>
        <h3>Obstacles</h3>
        {fields('edge', 'edgeWeight')}
      </section>
      <section>
        <h3>Likeness</h3>
        <ParamField
          param={references}
          value={entry?.key ?? OPEN_GRAPH}
          onChange={(value) => setReference(String(value))}
        />
        {fields('likenessWeight')}
      </section>
      <section>
        <h3>Search</h3>
        {(['population', 'generations'] as const).map((name) => (
          <ParamField
            key={name}
            param={{ ...SEARCH_PARAMS[name], default: SETTINGS[sizing][name] }}
            value={size[name]}
            onChange={(value) => useBreeder.setState({ [sizing]: { ...size, [name]: Number(value) } })}
          />
        ))}
        {fields('seed')}
      </section>
    </>
  );
}
