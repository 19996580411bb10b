// The part of the world to export: chosen from a list, typed in metres, or dragged out on a map.
import { useId, type PointerEvent as ReactPointerEvent, type ReactElement } from 'react';
import { rectangleOf, spacingOf, type Pair, type Rectangle } from '../../engine/frame.ts';
import { checkOptions } from '../../engine/options.ts';
import type { Footprint } from '../../export/footprint.ts';
import type { Layout } from '../../export/layout.ts';
import { heightOutput, type Graph } from '../../graph/document.ts';
import { parseNumber } from '../../graph/params.ts';
import { clamp } from '../../kernels/math/scalar.ts';
import { drag } from '../controls/drag.ts';
import { brief } from '../controls/format.ts';
import { ParamField } from '../controls/ParamField.tsx';
import { TextField } from '../controls/TextField.tsx';
import { Picture } from '../preview/Picture.tsx';
import { thumbnails, usePreview, useView, view } from '../preview/store.ts';
import { notify } from '../state/notices.ts';
import type { Change, ExportSettings } from './export-settings.ts';
import { listOf } from './ExportFields.tsx';

/** A drag snaps to so many steps across the world. */
const STEPS = 64;
/** Lines between more tiles than this would hide the map. */
const MOST_DRAWN_TILES = 32;

const findThumbnail = (key: string): ReturnType<typeof thumbnails.get> => thumbnails.get(key);
const findRelief = (): typeof view.relief => view.relief;

/** Pictures that are there already: the viewport's if it shows the terrain, or else the output node's. */
function Terrain({ graph }: { graph: Graph }): ReactElement {
  const shown = useView(({ final, key }) => (final ? key : undefined));
  const preview = usePreview(heightOutput(graph.nodes) ?? '');
  return (
    <Picture pictureKey={shown ?? preview?.key} find={shown ? findRelief : findThumbnail} className="" />
  );
}

export function AreaMap({
  graph,
  layout,
  change,
}: {
  graph: Graph;
  layout: Layout;
  change: Change;
}): ReactElement {
  const { tiles, whole } = layout;
  const { x, y, size } = rectangleOf(whole);
  const [width, length] = size;
  const onPointerDown = (start: ReactPointerEvent): void => {
    const box = start.currentTarget.getBoundingClientRect();
    const placeOf = ({ clientX, clientY }: Pick<PointerEvent, 'clientX' | 'clientY'>): number[] =>
      [(clientX - box.left) / box.width, (clientY - box.top) / box.height].map(
        (share) => Math.round(STEPS * clamp(share, 0, 1)) / STEPS,
      );
    const from = placeOf(start);
    drag(start, (event) => {
      const to = placeOf(event);
      const sides: Pair = [Math.abs(to[0] - from[0]), Math.abs(to[1] - from[1])];
      if (Math.min(...sides) > 0)
        change({
          area: 'region',
          region: { x: Math.min(from[0], to[0]), y: Math.min(from[1], to[1]), size: sides },
        });
    });
  };
  const frame = `M${x} ${y}h${width}v${length}h${-width}z`;
  const cuts = Array.from(
    { length: tiles > MOST_DRAWN_TILES ? 0 : tiles - 1 },
    (_, index) => (index + 1) / tiles,
  ).map((share) => `M${x + share * width} ${y}v${length}M${x} ${y + share * length}h${width}`);
  const metres = (share: number): string => String(Number((share * graph.world.size).toPrecision(5)));
  return (
    <figure className="export-map">
      <div onPointerDown={onPointerDown} title="Drag to choose a region">
        <Terrain graph={graph} />
        <svg viewBox="0 0 1 1" aria-hidden>
          <path className="outside" d={`M0 0h1v1h-1z${frame}`} />
          <path className="cuts" d={cuts.join('')} />
          <path className="outline" d={frame} />
        </svg>
      </div>
      <figcaption>
        {metres(width)} × {metres(length)} m, in {whole.size.join(' × ')} samples
        <span className="help">
          {brief(graph.world.size * spacingOf(whole))} m apart. Drag to choose a region.
        </span>
      </figcaption>
    </figure>
  );
}

function RegionFields({
  region,
  metres,
  change,
}: {
  region: Rectangle<Pair>;
  metres: number;
  change: Change;
}): ReactElement {
  const id = useId();
  const values = [region.x, region.y, ...region.size];
  const onType = (label: string, index: number, text: string): void => {
    const [x, y, across, down] = values.with(index, (parseNumber(text) ?? NaN) / metres);
    const typed = { x, y, size: [across, down] as const };
    try {
      checkOptions({ size: 2, region: typed });
      change({ region: typed });
    } catch {
      notify('error', `${label}: expected metres${index < 2 ? '' : ' above 0'}, within 10,000 world widths.`);
    }
  };
  return (
    <div className="export-region" title="In metres, from the world's north-west corner.">
      {['From west', 'From north', 'Width', 'Length'].map((label, index) => (
        <div key={label} className="param-row">
          <label htmlFor={`${id}-${index}`}>
            {label}
            <span className="unit">m</span>
          </label>
          <TextField
            id={`${id}-${index}`}
            className="number"
            inputMode="decimal"
            value={String(Number((values[index] * metres).toPrecision(7)))}
            onCommit={(text) => onType(label, index, text)}
          />
        </div>
      ))}
    </div>
  );
}

interface Props {
  settings: ExportSettings;
  change: Change;
  footprint: Footprint | undefined;
  /** The world's width. */
  metres: number;
}

export function AreaFields({
  settings: { area, region, size },
  change,
  footprint,
  metres,
}: Props): ReactElement {
  const imported: [string, string][] = footprint
    ? [['import', `Imported map, ${footprint.samples.join(' × ')}`]]
    : [];
  const areas = listOf('Area', 'The part of the world to export.', [
    ...imported,
    ['world', typeof size === 'number' ? 'Whole world' : 'Middle of the world'],
    ['region', 'A region'],
  ]);
  return (
    <>
      <ParamField
        param={areas}
        value={area}
        onChange={(value) => change({ area: value as ExportSettings['area'] })}
      />
      {area === 'region' && <RegionFields region={region} metres={metres} change={change} />}
    </>
  );
}
