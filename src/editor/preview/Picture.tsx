import { useLayoutEffect, useRef, type ReactElement } from 'react';
import type { Relief } from '../../pictures/relief.ts';

interface Props {
  /** Names the picture; the canvas is drawn again when it changes. */
  pictureKey: string | undefined;
  find: (key: string) => Pick<Relief, 'side' | 'pixels'> | undefined;
  className: string;
}

export function paintMap(canvas: HTMLCanvasElement, { side, pixels }: Pick<Relief, 'side' | 'pixels'>): void {
  if (canvas.width !== side || canvas.height !== side) canvas.width = canvas.height = side;
  // Kept in main memory: a graphics context for each of dozens of pictures would be slower.
  canvas.getContext('2d', { willReadFrequently: true })?.putImageData(new ImageData(pixels, side), 0, 0);
}

/** A relief as a flat map. */
export function Picture({ pictureKey, find, className }: Props): ReactElement {
  const ref = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => {
    const relief = pictureKey === undefined ? undefined : find(pictureKey);
    if (ref.current && relief) paintMap(ref.current, relief);
  }, [pictureKey, find]);
  return <canvas ref={ref} className={className} />;
}
