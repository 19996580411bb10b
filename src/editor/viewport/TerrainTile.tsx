import './tile.css';
import { useEffect, useRef, useState, type ReactElement } from 'react';
import { paintMap } from '../preview/Picture.tsx';
import { usePortrait, type Portrait, type PortraitSource, type Refinement } from '../preview/portraits.ts';
import type { Pose, Snapshot } from './snapshots.ts';

export const USUAL_POSE: Pose = { turn: 0.3, tilt: 0.66, zoom: 1 };

interface Props extends Refinement {
  source: PortraitSource;
  pose?: Pose;
}

/** A lit 3D view of a graph's output, or a map where there is no WebGL. It is busy until a draft is on screen. */
export function TerrainTile({ source, pose = USUAL_POSE, ...refinement }: Props): ReactElement {
  const ref = useRef<HTMLCanvasElement>(null);
  const { portrait, problem, busy, draft } = usePortrait(source, refinement);
  const [view, setView] = useState<{ snapshot: Snapshot; portrait: Portrait }>();
  const [drawn, setDrawn] = useState<{ key: string; portrait: Portrait }>();
  const key = busy ? undefined : source.key;

  useEffect(() => {
    const canvas = ref.current;
    if (!canvas || !portrait || key === undefined) return undefined;
    let snapshot: Snapshot | undefined;
    let gone = false;
    import('./snapshots.ts')
      .then(
        (module) =>
          gone ||
          setView({
            snapshot: (snapshot = new module.Snapshot(canvas, portrait.relief, portrait.world)),
            portrait,
          }),
      )
      .catch(() => {
        paintMap(canvas, portrait.relief);
        setDrawn({ key, portrait });
      });
    return () => {
      gone = true;
      snapshot?.dispose();
    };
  }, [portrait, key]);

  useEffect(() => {
    if (!ref.current || !view || view.portrait !== portrait || key === undefined) return undefined;
    // An observer reports once at the start, which is the first drawing.
    const resizes = new ResizeObserver(() =>
      view.snapshot.draw(pose, draft, () => setDrawn({ key, portrait })),
    );
    resizes.observe(ref.current);
    return () => resizes.disconnect();
  }, [view, portrait, pose, key, draft]);

  return (
    <span
      className="terrain-tile"
      aria-busy={busy || (!problem && drawn?.key !== key)}
      data-draft={!problem && (draft || drawn?.portrait !== portrait)}
    >
      <canvas ref={ref} hidden={problem !== undefined} />
      {problem && <span className="problem">{problem}</span>}
    </span>
  );
}
