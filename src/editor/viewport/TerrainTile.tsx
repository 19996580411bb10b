import './tile.css';
import { useEffect, useRef, useState, type ReactElement } from 'react';
import { paintMap } from '../preview/Picture.tsx';
import { usePortrait, type Portrait, type PortraitSource } from '../preview/portraits.ts';
import type { Pose, Snapshot } from './snapshots.ts';

export const USUAL_POSE: Pose = { turn: 0.38, tilt: 0.62, zoom: 1 };

/** A lit 3D view of a graph's output, or a map where there is no WebGL. It is busy until it is on screen. */
export function TerrainTile({
  source,
  pose = USUAL_POSE,
}: {
  source: PortraitSource;
  pose?: Pose;
}): ReactElement {
  const ref = useRef<HTMLCanvasElement>(null);
  const { portrait, problem, busy } = usePortrait(source);
  const [view, setView] = useState<{ snapshot: Snapshot; portrait: Portrait }>();
  const [drawn, setDrawn] = useState<Portrait>();

  useEffect(() => {
    const canvas = ref.current;
    if (!canvas || !portrait) return undefined;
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
        setDrawn(portrait);
      });
    return () => {
      gone = true;
      snapshot?.dispose();
    };
  }, [portrait]);

  useEffect(() => {
    if (!ref.current || !view || view.portrait !== portrait) return undefined;
    // An observer reports once at the start, which is the first drawing.
    const resizes = new ResizeObserver(() => view.snapshot.draw(pose, () => setDrawn(view.portrait)));
    resizes.observe(ref.current);
    return () => resizes.disconnect();
  }, [view, portrait, pose]);

  return (
    <span className="terrain-tile" aria-busy={busy || (!problem && drawn !== portrait)}>
      <canvas ref={ref} hidden={problem !== undefined} />
      {problem && <span className="problem">{problem}</span>}
    </span>
  );
}
