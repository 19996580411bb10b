import {
  useEffect,
  useEffectEvent,
  useImperativeHandle,
  useRef,
  useState,
  type ReactElement,
  type Ref,
} from 'react';
import { useView, view } from '../preview/store.ts';
import { useSession } from '../state/session.ts';
import type { TerrainScene } from './terrain-scene.ts';

/** What the viewport's buttons ask of the view that is showing. */
export interface ViewHandle {
  reset(): void;
  /** The canvas, freshly drawn. */
  picture(): HTMLCanvasElement | null;
}

/** The 3D view. */
export function SceneView({
  ref,
  onUnsupported,
  onLost,
}: {
  ref: Ref<ViewHandle>;
  onUnsupported: () => void;
  onLost: () => void;
}): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [scene, setScene] = useState<TerrainScene>();
  const key = useView((state) => state.key);
  const detailKey = useView((state) => state.detailKey);
  const giveUp = useEffectEvent(onUnsupported);

  // A lost context gets a new canvas, once the graphics have had a moment to come back.
  const remake = useEffectEvent(onLost);
  useEffect(() => {
    const controller = new AbortController();
    let timer: ReturnType<typeof setTimeout> | undefined;
    canvas.current?.addEventListener('webglcontextlost', () => (timer = setTimeout(remake, 500)), controller);
    return () => {
      controller.abort();
      clearTimeout(timer);
    };
  }, []);

  useEffect(() => {
    let made: TerrainScene | undefined;
    let gone = false;
    // The nodes do not wait for the 3D view's code.
    import('./terrain-scene.ts')
      .then((module) => !gone && canvas.current && setScene((made = new module.TerrainScene(canvas.current))))
      .catch(() => giveUp());
    return () => {
      gone = true;
      made?.dispose();
    };
  }, []);

  useEffect(() => {
    scene?.show(
      key === undefined ? undefined : view.relief,
      useView.getState().world,
      useSession.getState().water,
      useView.getState().draft,
    );
  }, [scene, key]);
  useEffect(() => scene?.showDetail(key && detailKey ? view.detail : undefined), [scene, key, detailKey]);

  useImperativeHandle(ref, () => ({
    reset: () => scene?.resetCamera(),
    picture() {
      scene?.drawFinest();
      return canvas.current;
    },
  }));
  return <canvas ref={canvas} className="scene" />;
}
