// What is known of each shown node's result. Pixels stay out of React's state: components get a key to them.
import { LRUCache } from 'lru-cache';
import { create } from 'zustand';
import type { Failure } from '../../engine/plan.ts';
import type { Relief } from '../../kernels/relief/relief.ts';

export interface Preview {
  /** Into `thumbnails`. While a new one is computed, this is still the last. */
  key?: string;
  busy: boolean;
  /** Why there is no picture, in words for this node. */
  problem?: string;
  /** Whether the problem is this node's own, and not one from upstream. */
  atFault?: boolean;
}

export const THUMBNAIL_SIZE = 129;

/** By content. It has room for the largest graph, and what is left over makes an undo instant. */
export const thumbnails = new LRUCache<string, Omit<Relief, 'heights'>>({ max: 2200 });

/** By node id. */
export const usePreviews = create<{ previews: ReadonlyMap<string, Preview> }>(() => ({
  previews: new Map(),
}));

export function usePreview(id: string): Preview | undefined {
  return usePreviews(({ previews }) => previews.get(id));
}

export interface ViewState {
  /** The node that the viewport shows. */
  node?: string;
  /** Names what `view.relief` shows. */
  key?: string;
  /** Whether the picture is coarser than it will be. */
  draft: boolean;
  /** The share done, while a picture is being computed. */
  progress?: number;
  problem?: string;
}

export const useView = create<ViewState>(() => ({ draft: false }));

export const view: { relief?: Relief } = {};

/** `path` is the node that the words are for. */
export function describeFailure(failure: Failure, path: string): Pick<Preview, 'problem' | 'atFault'> {
  if (failure.path === path) return { problem: failure.error, atFault: true };
  if (failure.path.startsWith(`${path}.`))
    return {
      problem: `Inside, at "${failure.path.slice(path.length + 1)}": ${failure.error}`,
      atFault: true,
    };
  return { problem: `Waiting for "${failure.path}".`, atFault: false };
}
