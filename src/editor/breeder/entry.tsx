// The ways into the breeder for the rest of the editor. Its code and its history are loaded when first used.
import type { ReactElement } from 'react';
import type { Tree } from '../../evolve/expression/tree.ts';
import { notifyFailure } from '../state/notices.ts';
import type * as Starts from './starts.ts';

let Loaded: (() => ReactElement) | undefined;

async function enter(start: (starts: typeof Starts) => void): Promise<void> {
  try {
    const [{ Breeder }, { loadBreeder }, starts] = await Promise.all([
      import('./Breeder.tsx'),
      import('./history.ts'),
      import('./starts.ts'),
    ]);
    Loaded = Breeder;
    await loadBreeder();
    start(starts);
  } catch (error) {
    notifyFailure('The breeder did not open. Reload the page; your work is kept.', error);
  }
}

export function openBreeder(): void {
  void enter((starts) => starts.resume());
}

export function breedSelection(): void {
  void enter((starts) => starts.startFromSelection());
}

export function breedProgramme(tree: Tree, grid: number): void {
  void enter((starts) => starts.startFromProgramme(tree, grid));
}

/** Not `lazy`, with which React would hold the first tiles back for 300 ms. */
export function BreederDialog(): ReactElement | undefined {
  return Loaded && <Loaded />;
}
