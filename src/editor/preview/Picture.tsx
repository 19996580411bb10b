import { useLayoutEffect, useRef, type ReactElement } from 'react';
import type { Relief } from '../../kernels/relief/relief.ts';

interface Props {
  /** Names the picture; the canvas is drawn again when it changes. */
  pictureKey: string | undefined;
  find: (key: string) => Pick<Relief, 'side' | 'pixels'> | undefined;
  className: string;
}

/** A relief as a flat map. */
export function Picture({ pictureKey, find, className }: Props): ReactElement {
  const ref = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => {
    const relief = pictureKey === undefined ? undefined : find(pictureKey);
    const canvas = ref.current;
    if (!canvas || !relief) return;
    if (canvas.width !== relief.side) canvas.width = canvas.height = relief.side;
    // Kept in main memory: a graphics context for each of hundreds of thumbnails would be slower.
    canvas
      .getContext('2d', { willReadFrequently: true })
      ?.putImageData(new ImageData(relief.pixels, relief.side), 0, 0);
  }, [pictureKey, find]);
  return <canvas ref={ref} className={className} />;
}
