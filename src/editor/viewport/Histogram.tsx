import { useMemo, type ReactElement } from 'react';
import { clamp } from '../../kernels/math/scalar.ts';
import type { Relief } from '../../pictures/relief.ts';
import { brief } from '../controls/format.ts';
import { useView, view } from '../preview/store.ts';
import { contourInterval } from '../preview/view.ts';
import { useSession } from '../state/session.ts';

const BINS = 48;
/** About this many samples are counted. */
const COUNTED = 60_000;

function outlineOf({ heights, extent: [low, high], fitted }: Relief): string {
  const counts = Array.from({ length: BINS }, () => 0);
  const stride = Math.ceil(heights.length / COUNTED) | 1;
  for (let at = 0; at < heights.length; at += stride) {
    const share = fitted ? heights[at] : (heights[at] - low) / (high - low || 1);
    counts[clamp(Math.floor(share * BINS), 0, BINS - 1)]++;
  }
  const most = Math.max(...counts);
  return `M0 1${counts.map((count, bin) => `V${1 - count / most}H${bin + 1}`).join('')}V1Z`;
}

/** How much of the world lies at each height. */
export function Histogram(): ReactElement | null {
  const key = useView((state) => state.key);
  const world = useView((state) => state.world);
  const contours = useSession((session) => session.contours);
  const relief = key === undefined ? undefined : view.relief;
  const outline = useMemo(() => relief && outlineOf(relief), [relief]);
  if (!relief) return null;
  const [low, high] = relief.extent;
  const sea = (BINS * (world.seaLevel - low)) / (high - low);
  return (
    <figure className="histogram" aria-label="Histogram of heights">
      <svg viewBox={`0 0 ${BINS} 1`} preserveAspectRatio="none" aria-hidden>
        {sea > 0 && !relief.fitted && <rect width={Math.min(sea, BINS)} height={1} />}
        <path d={outline} />
      </svg>
      <figcaption>
        <span>{`${brief(low * world.height)} m`}</span>
        <span>{`${brief(high * world.height)} m`}</span>
      </figcaption>
      {contours && !relief.fitted && <span>{`Contours every ${contourInterval(world.height)} m`}</span>}
    </figure>
  );
}
