// The picture by which a project is known in the list: the viewport's, whenever that is of the whole terrain.
import { paintMap } from '../preview/Picture.tsx';
import { useView, view } from '../preview/store.ts';
import { useSession } from '../state/session.ts';
import { database } from '../storage/database.ts';
import { openKey } from './autosave.ts';

/** Pixels a side. */
const SIZE = 192;

function keepCover(): void {
  if (!view.relief || useSession.getState().trail.length > 0) return;
  const canvas = document.createElement('canvas');
  const small = Object.assign(document.createElement('canvas'), { width: SIZE, height: SIZE });
  paintMap(canvas, view.relief);
  small.getContext('2d', { willReadFrequently: true })?.drawImage(canvas, 0, 0, SIZE, SIZE);
  database.setItem(`picture:${openKey()}`, small.toDataURL('image/jpeg', 0.8)).catch(() => undefined);
}

export function startCovers(): void {
  useView.subscribe((now, before) => now.key !== before.key && now.final && keepCover());
}
