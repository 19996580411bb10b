// One candidate at the size of the stage, to orbit and zoom. What is zoomed in on is evaluated again, as in the viewport.
import { useEffect, useEffectEvent, useRef, useState, type ReactElement } from 'react';
import { isFailure } from '../../engine/plan.ts';
import { planTerrain } from '../../evolve/breeding/assessor.ts';
import type { Region } from '../../kernels/sampling/area.ts';
import { paintScene } from '../../pictures/scene.job.ts';
import { engine } from '../../workers/engine.ts';
import { Picture } from '../preview/Picture.tsx';
import { PORTRAIT_SHADING, usePortrait, type Portrait, type PortraitSource } from '../preview/portraits.ts';
import type { Detail, Pictures } from '../preview/store.ts';
import { notifyFailure } from '../state/notices.ts';
import { heightAt, regionAround } from '../viewport/focus.ts';
import type { TerrainScene } from '../viewport/terrain-scene.ts';

const SIZE = 1025;

async function paintDetail(
  { graph }: PortraitSource,
  region: Region,
  signal: AbortSignal,
): Promise<Detail | undefined> {
  const { plan, height, colour } = planTerrain(graph(), engine.registry);
  const shading = { ...PORTRAIT_SHADING, occlusion: true };
  const relief = await paintScene(engine, plan, { height, colour, size: SIZE, region, shading }, { signal });
  return isFailure(relief) || relief.structure ? undefined : { relief, region };
}

export function CloseUp({ source }: { source: Required<PortraitSource> }): ReactElement {
  const qualities = [...source.qualities, { size: SIZE, occlusion: true }];
  const { portrait, problem, busy, draft } = usePortrait({ ...source, qualities }, { urgent: true });
  const canvas = useRef<HTMLCanvasElement>(null);
  const shown = useRef<Pictures>({});
  const [scene, setScene] = useState<TerrainScene | 'unsupported'>();
  const [region, setRegion] = useState<Region>();
  const [detailed, setDetailed] = useState<{ portrait: Portrait; region?: Region }>();

  useEffect(() => {
    let made: TerrainScene | undefined;
    let gone = false;
    const ground = {
      heightAt: (x: number, y: number) => heightAt(x, y, shown.current),
      focusOn(x: number, y: number, across: number): void {
        const next = regionAround(x, y, across);
        setRegion((now) => (JSON.stringify(now) === JSON.stringify(next) ? now : next));
      },
    };
    import('../viewport/terrain-scene.ts')
      .then(
        (module) =>
          !gone && canvas.current && setScene((made = new module.TerrainScene(canvas.current, ground))),
      )
      .catch(() => setScene('unsupported'));
    return () => {
      gone = true;
      made?.dispose();
    };
  }, []);

  useEffect(() => {
    if (typeof scene !== 'object' || !portrait) return;
    shown.current = { relief: portrait.relief };
    scene.show(portrait.relief, portrait.world, true, draft);
  }, [scene, portrait, draft]);

  const paint = useEffectEvent((part: Region, signal: AbortSignal) => paintDetail(source, part, signal));
  useEffect(() => {
    if (typeof scene !== 'object' || !portrait || draft) return undefined;
    const controller = new AbortController();
    const settle = (detail: Detail | undefined): void => {
      if (controller.signal.aborted) return;
      shown.current.detail = detail;
      scene.showDetail(detail);
      setDetailed({ portrait, region });
    };
    (region ? paint(region, controller.signal) : Promise.resolve(undefined)).then(
      settle,
      (error: unknown) => {
        if (!controller.signal.aborted) notifyFailure('The close-up was not sharpened.', error);
        settle(undefined);
      },
    );
    return () => controller.abort();
  }, [scene, portrait, draft, region]);

  const sharp =
    !draft && (scene === 'unsupported' || (detailed?.portrait === portrait && detailed?.region === region));
  return (
    <div className="close-up" aria-busy={busy || !scene} data-draft={!sharp}>
      {scene === 'unsupported' ? (
        <Picture
          className="map"
          pictureKey={portrait && `${source.key} ${portrait.relief.side}`}
          find={() => portrait?.relief}
        />
      ) : (
        <canvas ref={canvas} hidden={problem !== undefined} />
      )}
      {problem ? (
        <p className="problem">{problem}</p>
      ) : (
        <p className="hint">
          {sharp
            ? scene === 'unsupported'
              ? 'A map, since there is no WebGL'
              : 'Drag to orbit, scroll to zoom'
            : 'Sharpening…'}
        </p>
      )}
    </div>
  );
}
