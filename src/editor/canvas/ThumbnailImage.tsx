// An image and not a canvas: Chromium gives each canvas a layer, and with 300 of them a frame takes 60 ms to put together.
import { useLayoutEffect, useRef, type ReactElement } from 'react';
import { joinBytes } from '../../formats/bytes.ts';
import { toBase64 } from '../../formats/packing.ts';
import type { Relief } from '../../pictures/relief.ts';
import { thumbnails } from '../preview/store.ts';

const HEADER_BYTES = 66;

/** A BMP file, whose bit masks let it take the pixels as they are. A negative height puts the top row first. */
function bitmapOf({ side, pixels }: Pick<Relief, 'side' | 'pixels'>): string {
  const words = [
    HEADER_BYTES + pixels.length,
    0,
    HEADER_BYTES,
    40,
    side,
    -side,
    1 | (32 << 16),
    3,
    pixels.length,
    0,
    0,
    0,
    0,
  ];
  const header = new Uint8Array(Int32Array.of(...words, 0xff, 0xff00, 0xff_0000).buffer);
  // A blob's address would go by way of another process, which takes longer than the evaluation did.
  return `data:image/bmp;base64,${toBase64(joinBytes(['BM', header, new Uint8Array(pixels.buffer)]))}`;
}

export function ThumbnailImage({ pictureKey }: { pictureKey: string | undefined }): ReactElement {
  const ref = useRef<HTMLImageElement>(null);
  useLayoutEffect(() => {
    const relief = thumbnails.peek(pictureKey ?? '');
    if (ref.current && relief) ref.current.src = bitmapOf(relief);
  }, [pictureKey]);
  return <img ref={ref} className="map" alt="" decoding="sync" draggable={false} />;
}
