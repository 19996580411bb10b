import './strategy.css';
import { Dices } from 'lucide-react';
import { useCallback, useEffect, useEffectEvent, useState, type ReactElement } from 'react';
import { settingOf } from '../../../nodes/agents/_phase.ts';
import findMaps, { type FoundMap } from '../../evolve/strategy-maps.job.ts';
import { MAP_GOALS, type MapSearch } from '../../kernels/strategy/search.ts';
import { engine } from '../../workers/engine.ts';
import { Button } from '../controls/Button.tsx';
import { Modal } from '../controls/Modal.tsx';
import { useWork } from '../controls/work.ts';
import { Picture } from '../preview/Picture.tsx';
import { compiledGraph, outputsOf } from '../preview/plans.ts';
import { mapShading } from '../preview/shading.ts';
import { useParam } from '../state/params.ts';
import { closeDialog } from '../state/session.ts';

const POPULATION = 40;
const GENERATIONS = 50;

/** The plot's side, and the room around it, in the drawing's units. */
const PLOT = 300;
const AXIS = 44;

interface FrontProps {
  maps: FoundMap[];
  picked: unknown;
  pointed: FoundMap | undefined;
  onPoint: (map: FoundMap) => void;
  onPick: (map: FoundMap) => void;
}

function describe({ goals }: FoundMap): string {
  return MAP_GOALS.map((name, index) => `${name} ${goals[index].toFixed(2)}`).join(', ');
}

/** Base placement runs to the right and asymmetry upwards. The fairer a map, the larger its dot. */
function Plot({ maps, picked, pointed, onPoint, onPick }: FrontProps): ReactElement {
  const ranges = MAP_GOALS.map((_, goal) =>
    [Math.min, Math.max].map((pick) => pick(...maps.map(({ goals }) => goals[goal]))),
  );
  const shareOf = ({ goals }: FoundMap, goal: number): number =>
    (goals[goal] - ranges[goal][0]) / (ranges[goal][1] - ranges[goal][0] || 1);
  const label = (goal: number): string =>
    `${MAP_GOALS[goal]}: ${ranges[goal].map((end) => end.toFixed(2)).join(' to ')}`;
  return (
    <svg
      className="front-plot"
      viewBox={`${-AXIS} -16 ${PLOT + AXIS + 16} ${PLOT + AXIS + 36}`}
      aria-label="The Pareto front"
    >
      <rect x={-14} y={-14} width={PLOT + 28} height={PLOT + 28} rx={6} />
      <text x={PLOT / 2} y={PLOT + 32}>{`${label(0)} →`}</text>
      <text transform={`translate(-24 ${PLOT / 2}) rotate(-90)`}>{`${label(2)} →`}</text>
      <text x={PLOT / 2} y={PLOT + 50}>{`${label(1)}, small dots to large`}</text>
      {maps.map((map) => (
        <circle
          key={map.genome}
          className={map.genome === picked ? 'picked' : map === pointed ? 'pointed' : ''}
          cx={PLOT * shareOf(map, 0)}
          cy={PLOT * (1 - shareOf(map, 2))}
          r={3 + 7 * shareOf(map, 1) ** 2}
          onPointerEnter={() => onPoint(map)}
          onClick={() => onPick(map)}
        >
          <title>{describe(map)}</title>
        </circle>
      ))}
    </svg>
  );
}

function Thumbnails({ maps, picked, pointed, onPoint, onPick }: FrontProps): ReactElement {
  const find = useCallback((genome: string) => maps.find((map) => map.genome === genome)?.picture, [maps]);
  return (
    <div className="front-maps">
      {maps.map((map) => (
        <button
          key={map.genome}
          type="button"
          className={map === pointed ? 'pointed' : ''}
          aria-label={describe(map)}
          aria-pressed={map.genome === picked}
          title={describe(map)}
          onPointerEnter={() => onPoint(map)}
          onFocus={() => onPoint(map)}
          onClick={() => onPick(map)}
        >
          <Picture className="map" pictureKey={map.genome} find={find} />
          <small>{map.goals.map((goal) => goal.toFixed(2)).join(' · ')}</small>
        </button>
      ))}
    </div>
  );
}

/** For the strategy map node `id`. It searches as soon as it opens. */
export function MapSearchDialog({ id }: { id: string }): ReactElement {
  const { value: picked, onChange } = useParam(id, 'genome');
  const [maps, setMaps] = useState<FoundMap[]>();
  const [pointed, setPointed] = useState<FoundMap>();
  const [gesture] = useState({});
  const { progress, problem, start, stop } = useWork();

  const search = (): void =>
    start(async (control) => {
      const { plan } = compiledGraph();
      const rules = {
        ...plan.steps[outputsOf(id).out.step].params,
        ...settingOf(plan.world, Math.floor(Math.random() * 1e9)),
      } as MapSearch;
      const wanted = { ...rules, population: POPULATION, generations: GENERATIONS };
      const found = await engine.run(findMaps, { search: wanted, shading: mapShading(true) }, control);
      setMaps(found.toSorted((a, b) => b.goals[1] - a.goals[1]));
    });
  const searchFirst = useEffectEvent(search);
  useEffect(() => searchFirst(), []);

  const front = {
    picked,
    pointed,
    onPoint: setPointed,
    onPick: (map: FoundMap) => onChange(map.genome, gesture),
  };
  return (
    <Modal
      className="map-search"
      title="Pick a strategy map"
      description="No map here is beaten by another on base placement, resource fairness and asymmetry at once. The fairest come first."
    >
      <div className="front" aria-busy={progress !== undefined}>
        {maps && maps.length > 0 ? (
          <>
            <Plot maps={maps} {...front} />
            <Thumbnails maps={maps} {...front} />
          </>
        ) : (
          <p className="help">
            {progress === undefined && maps
              ? 'No map was found on which every base reaches every site. Raise the steepest slope, lower the hills, or lift the ground out of the sea.'
              : progress === undefined
                ? 'The search was stopped.'
                : 'Searching…'}
          </p>
        )}
      </div>
      {problem && (
        <p className="problem" role="alert">
          {problem}
        </p>
      )}
      <footer>
        {progress !== undefined && <progress value={progress} aria-label="Searching" />}
        {progress === undefined ? (
          <Button icon={Dices} onClick={search}>
            Search again
          </Button>
        ) : (
          <Button onClick={stop}>Stop</Button>
        )}
        <Button primary onClick={closeDialog}>
          Done
        </Button>
      </footer>
    </Modal>
  );
}
