import './viewport.css';
import { Focus, Sun, Waves } from 'lucide-react';
import { useEffect, useRef, useState, type ReactElement } from 'react';
import { own } from '../../graph/document.ts';
import { number } from '../../graph/params.ts';
import { Button } from '../controls/Button.tsx';
import { brief } from '../controls/format.ts';
import { Slider } from '../controls/Slider.tsx';
import { Picture } from '../preview/Picture.tsx';
import { useView, view } from '../preview/store.ts';
import { currentGraph, useDocument } from '../state/document.ts';
import { useSession, useShown } from '../state/session.ts';
import type { TerrainScene } from './terrain-scene.ts';

const SUN_BEARING = number({
  label: 'Sun direction',
  help: '',
  default: 0,
  limits: [0, 360],
  slider: [0, 360],
  integer: true,
});
const SUN_HEIGHT = number({
  label: 'Sun height',
  help: '',
  default: 0,
  limits: [5, 85],
  slider: [5, 85],
  integer: true,
});

const findRelief = (): typeof view.relief => view.relief;

function Caption(): ReactElement {
  const { node, key, draft, progress } = useView();
  const label = useShown((nodes) => own(nodes, node ?? '')?.label ?? node);
  const metres = useDocument(({ present }) => present.graph.world.height);
  const relief = key === undefined ? undefined : view.relief;
  return (
    <div className="caption" aria-busy={draft || progress !== undefined}>
      <strong>{label}</strong>
      {relief && (
        <span>{`${brief(relief.extent[0] * metres)} to ${brief(relief.extent[1] * metres)} m${relief.fitted ? ', scaled to fit' : ''}`}</span>
      )}
      {draft && <span className="badge">Draft</span>}
      {progress !== undefined && <progress value={progress} aria-label="Computing" />}
    </div>
  );
}

function SunControls(): ReactElement {
  const sunBearing = useSession((session) => session.sunBearing);
  const sunHeight = useSession((session) => session.sunHeight);
  return (
    <div className="sun" title="The sun: its direction, then its height">
      <Sun size={15} aria-hidden />
      <Slider
        param={SUN_BEARING}
        value={sunBearing}
        onChange={(value) => useSession.setState({ sunBearing: value })}
      />
      <Slider
        param={SUN_HEIGHT}
        value={sunHeight}
        onChange={(value) => useSession.setState({ sunHeight: value })}
      />
    </div>
  );
}

export function Viewport(): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [scene, setScene] = useState<TerrainScene | 'no-webgl'>();
  const key = useView((state) => state.key);
  const problem = useView((state) => state.problem);
  const water = useSession((session) => session.water);

  useEffect(() => {
    let made: TerrainScene | undefined;
    let gone = false;
    // three.js is half of the editor's code, so the nodes do not wait for it.
    import('./terrain-scene.ts')
      .then((module) => !gone && canvas.current && setScene((made = new module.TerrainScene(canvas.current))))
      .catch(() => setScene('no-webgl'));
    return () => {
      gone = true;
      made?.dispose();
    };
  }, []);

  useEffect(() => {
    if (typeof scene !== 'object') return;
    scene.show(
      key === undefined ? undefined : view.relief,
      currentGraph().world,
      useSession.getState().water,
      useView.getState().draft,
    );
  }, [scene, key]);

  return (
    <section className="viewport nokey" aria-label="Viewport">
      {scene !== 'no-webgl' && <canvas ref={canvas} className="scene" />}
      {scene === 'no-webgl' && key !== undefined && (
        <Picture className="flat" pictureKey={key} find={findRelief} />
      )}
      {problem && <p className="empty">{problem}</p>}
      <Caption />
      <div className="view-tools">
        <SunControls />
        <Button
          icon={Waves}
          label="Water"
          aria-pressed={water}
          onClick={() => useSession.setState({ water: !water })}
        />
        {typeof scene === 'object' && (
          <Button icon={Focus} label="Reset the camera" onClick={() => scene.resetCamera()} />
        )}
      </div>
      <p className="view-hint">
        {scene === 'no-webgl'
          ? 'This browser has no WebGL 2, so the terrain is shown as a map.'
          : 'Drag to orbit, scroll to zoom, right-drag to pan'}
      </p>
    </section>
  );
}
