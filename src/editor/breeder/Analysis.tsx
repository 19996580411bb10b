// Eight executions of one terrain, to turn, zoom and see at other resolutions.
import { ArrowLeft, Download, Plus } from 'lucide-react';
import { useEffect, useRef, useState, type KeyboardEvent, type PointerEvent, type ReactElement } from 'react';
import { DEFAULT_GRID } from '../../evolve/expression/to-graph.ts';
import type { Graph } from '../../graph/document.ts';
import { choice, number } from '../../graph/params.ts';
import { clamp } from '../../kernels/math/scalar.ts';
import { usePlacement } from '../canvas/placement.ts';
import { Button } from '../controls/Button.tsx';
import { ParamField } from '../controls/ParamField.tsx';
import { useWork } from '../controls/work.ts';
import { download } from '../storage/disk.ts';
import { TerrainTile, USUAL_POSE } from '../viewport/TerrainTile.tsx';
import { zipFamily } from './family.ts';
import { graphOf, portraitSourceOf, type Lineage } from './lineage.ts';
import { showView } from './store.ts';
import { send } from './winner.ts';

const EXECUTIONS = [0, 1, 2, 3, 4, 5, 6, 7];
const COUNT = number({
  label: 'Members',
  help: 'How many heightmaps to generate.',
  default: 8,
  limits: [1, 10_000],
  slider: [1, 50],
  integer: true,
});
/** Turn, tilt and zoom. */
const KEY_MOVES: Record<string, [number, number, number]> = {
  ArrowLeft: [0.2, 0, 1],
  ArrowRight: [-0.2, 0, 1],
  ArrowUp: [0, -0.1, 1],
  ArrowDown: [0, 0.1, 1],
  '+': [0, 0, 1.25],
  '=': [0, 0, 1.25],
  '-': [0, 0, 0.8],
};

function Generate({ graph, size }: { graph: () => Graph; size: number }): ReactElement {
  const [count, setCount] = useState<number>(COUNT.default);
  const { progress, problem, start, stop } = useWork();
  const generate = (): void =>
    start(async (control) => download('family.zip', await zipFamily(graph(), count, size, control)));
  return (
    <>
      <ParamField param={COUNT} value={count} onChange={(value) => setCount(Number(value))} />
      {progress === undefined ? (
        <Button
          className="outlined"
          icon={Download}
          title="16-bit PNG heightmaps at this resolution, in a zip file"
          onClick={generate}
        >
          Generate
        </Button>
      ) : (
        <Button className="outlined" onClick={stop}>{`Cancel at ${Math.round(100 * progress)}%`}</Button>
      )}
      {problem && <p className="problem">{problem}</p>}
    </>
  );
}

export function Analysis({
  lineage,
  genome,
  index,
}: {
  lineage: Lineage;
  genome: string;
  index: number;
}): ReactElement {
  const ownSize = lineage.kind === 'programme' ? lineage.grid : DEFAULT_GRID;
  const [size, setSize] = useState(ownSize);
  const [pose, setPose] = useState(USUAL_POSE);
  const { freeSpot } = usePlacement();
  const sizes = [...new Set([50, 100, 150, 256, 450, 1025, ownSize])].map((option) => [
    option,
    `${option} × ${option}`,
  ]);
  const resolution = choice({
    label: 'Resolution',
    help: 'Samples a side. A programme runs on a grid of this size.',
    default: String(ownSize),
    options: Object.fromEntries(sizes),
  });

  const { key, qualities } = portraitSourceOf(lineage, genome);
  const drafts = qualities.filter(({ draft }) => draft).slice(0, 1);
  const graph = (execution = 0): Graph => {
    const own = graphOf(lineage.kind === 'programme' ? { ...lineage, grid: size } : lineage, genome);
    return { ...own, seed: own.seed + execution };
  };
  const move = (turn: number, tilt: number, zoom: number, moving = false): void =>
    setPose((now) => ({
      turn: now.turn + turn,
      tilt: clamp(now.tilt + tilt, 0.1, 1.55),
      zoom: clamp(now.zoom * zoom, 0.6, 8),
      moving,
    }));
  const onPointerMove = (event: PointerEvent): unknown =>
    event.buttons === 1 && move(-event.movementX / 120, event.movementY / 160, 1, true);
  const onKeyDown = (event: KeyboardEvent): unknown =>
    event.key in KEY_MOVES && move(...KEY_MOVES[event.key]);
  const stage = useRef<HTMLButtonElement>(null);
  useEffect(() => stage.current?.focus(), []);

  return (
    <>
      <div className="tiles analysis">
        {EXECUTIONS.map((execution) => (
          <div key={execution} className="cell">
            <button
              ref={execution === 0 ? stage : undefined}
              type="button"
              className="individual"
              aria-label={`Execution ${execution + 1}: the arrow keys turn it, + and − zoom`}
              onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
              onPointerMove={onPointerMove}
              onPointerUp={() => move(0, 0, 1)}
              onWheel={(event) => move(0, 0, event.deltaY < 0 ? 1.15 : 1 / 1.15)}
              onKeyDown={onKeyDown}
            >
              <TerrainTile
                pose={pose}
                source={{
                  key: `${key} ${execution} ${size}`,
                  graph: () => graph(execution),
                  qualities: [...drafts, { size }],
                }}
              />
            </button>
            <span className="cell-tools">
              <Button
                icon={Plus}
                label={`Send execution ${execution + 1} to the graph`}
                onClick={() => send(lineage, genome, graph(execution), freeSpot())}
              />
            </span>
          </div>
        ))}
        <div className="analysis-tools">
          <ParamField param={resolution} value={String(size)} onChange={(value) => setSize(Number(value))} />
          <Generate graph={graph} size={size} />
        </div>
      </div>
      <footer className="breeder-bar">
        <Button className="outlined" icon={ArrowLeft} onClick={() => showView('population')}>
          Back
        </Button>
        <p className="help summary">{`Terrain ${index + 1}, run eight times. Drag to turn, scroll to zoom.`}</p>
      </footer>
    </>
  );
}
