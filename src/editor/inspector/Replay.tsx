// Runs an agent phase again up to a moment, and shows the map as it was then, with the agents' trails.
import { Pause, Play } from 'lucide-react';
import { useEffect, useRef, useState, type ReactElement } from 'react';
import { registry } from '../../../nodes/index.ts';
import { compile, isFailure } from '../../engine/plan.ts';
import { fraction } from '../../graph/params.ts';
import { hypot } from '../../kernels/math/scalar.ts';
import { paintThumbnails } from '../../pictures/thumbnails.job.ts';
import { engine } from '../../workers/engine.ts';
import { Button } from '../controls/Button.tsx';
import { Slider } from '../controls/Slider.tsx';
import { newestOnly } from '../preview/newest.ts';
import { paintMap } from '../preview/Picture.tsx';
import { mapShading } from '../preview/shading.ts';
import { usePreview } from '../preview/store.ts';
import { currentGraph } from '../state/document.ts';
import { notifyFailure } from '../state/notices.ts';
import { pathOf, useSession } from '../state/session.ts';
import { graphAtMoment } from './moment.ts';

const SIZE = 257;
const TIME = fraction('Time', 1, '');
/** A longer step between two places of a trail is a jump, and is not drawn. In world widths. */
const JUMP = 0.04;

function drawTrails(canvas: HTMLCanvasElement, trails: Float32Array): void {
  const context = canvas.getContext('2d');
  if (!context) return;
  const paths = new Map<number, { path: Path2D; x: number; y: number; at: number }>();
  for (let at = 0; at < trails.length; at += 3) {
    const [agent, x, y] = trails.subarray(at, at + 3);
    const last = paths.get(agent);
    const path = last?.path ?? new Path2D();
    path[last && hypot(x - last.x, y - last.y) < JUMP ? 'lineTo' : 'moveTo'](x * SIZE, y * SIZE);
    paths.set(agent, { path, x, y, at });
  }
  for (const [agent, { path, x, y, at }] of paths) {
    context.strokeStyle = `oklch(0.8 0.17 ${agent * 137.5} / ${paths.size > 40 ? 0.45 : 1})`;
    context.lineWidth = paths.size > 40 ? 0.7 : 1.5;
    context.stroke(path);
    // Those that took one of the last turns are still at work.
    if (trails.length - at > 3 * Math.min(2 * paths.size, 300)) continue;
    context.fillStyle = '#fff';
    context.fillRect(x * SIZE - 1.5, y * SIZE - 1.5, 3, 3);
  }
}

interface Props {
  id: string;
  /** The name of the parameter that says how long the node runs. */
  timeParam: string;
}

async function showMoment(
  canvas: HTMLCanvasElement,
  { id, timeParam }: Props,
  share: number,
  signal: AbortSignal,
): Promise<void> {
  const graph = graphAtMoment(currentGraph(), useSession.getState().trail, id, timeParam, share);
  const { plan, outputs } = compile(graph, registry);
  const [source] = Object.values(outputs.get(pathOf(id)) ?? {});
  const [relief] = await paintThumbnails(
    engine,
    plan,
    { sources: [source], size: SIZE, shading: mapShading(true) },
    { signal },
  );
  if (isFailure(relief)) return;
  paintMap(canvas, relief);
  const trails = engine.stateOf(plan.steps[source.step])?.trails;
  if (trails instanceof Float32Array) drawTrails(canvas, trails);
}

function Player({ id, timeParam }: Props): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [time, setTime] = useState(1);
  const [playing, setPlaying] = useState(false);
  const [shown, setShown] = useState<string>();
  const [run] = useState(() => newestOnly((error) => notifyFailure('The replay failed.', error)));
  const wanted = `${usePreview(id)?.key} ${time}`;

  useEffect(() => {
    run(async ({ overdue }) => {
      if (canvas.current) await showMoment(canvas.current, { id, timeParam }, time, overdue);
      setShown(wanted);
    });
  }, [run, id, timeParam, time, wanted]);

  const moving = playing && time < 1;
  useEffect(() => {
    const timer =
      moving && shown === wanted
        ? setTimeout(() => setTime(Math.min(1, Math.round(100 * time + 2) / 100)), 40)
        : undefined;
    return () => clearTimeout(timer);
  }, [moving, shown, wanted, time]);

  return (
    <div className="replay" aria-busy={shown !== wanted}>
      <canvas ref={canvas} width={SIZE} height={SIZE} aria-label="The map and the agents' trails" />
      <div className="transport">
        <Button
          icon={moving ? Pause : Play}
          label={moving ? 'Pause' : 'Play'}
          onClick={() => {
            if (time >= 1) setTime(0);
            setPlaying(!moving);
          }}
        />
        <Slider
          param={TIME}
          value={time}
          onChange={(value) => {
            setPlaying(false);
            setTime(value);
          }}
        />
      </div>
    </div>
  );
}

export function Replay(props: Props): ReactElement {
  const [open, setOpen] = useState(false);
  return (
    <section>
      <details onToggle={(event) => setOpen(event.currentTarget.open)}>
        <summary>Replay the phase</summary>
        {open && <Player {...props} />}
      </details>
    </section>
  );
}
