// Pictures of graphs other than the open one: candidates, library entries, an expression being typed.
import { LRUCache } from 'lru-cache';
import { useEffect, useEffectEvent, useState } from 'react';
import type { AssessmentRequest } from '../../evolve/breeding/assessment.job.ts';
import { assessGraph } from '../../evolve/breeding/assessor.ts';
import type { Graph, World } from '../../graph/document.ts';
import { messageOf } from '../../graph/errors.ts';
import type { Relief } from '../../pictures/relief.ts';
import { sunAt } from '../../pictures/shadow.ts';
import { engine } from '../../workers/engine.ts';

/** A programme's usual grid, so that its samples are shown as they are. */
const PORTRAIT_SIZE = 256;

export function portraitRequest(size = PORTRAIT_SIZE): AssessmentRequest {
  return { size, picture: { shading: { sun: sunAt(250, 34), water: true, shadows: true }, unless: [] } };
}

export interface Portrait {
  relief: Relief;
  world: World;
}

export const portraits = new LRUCache<string, Portrait>({
  maxSize: 96 * 1024 * 1024,
  sizeCalculation: ({ relief }) => 2 * relief.pixels.byteLength,
});

export interface PortraitSource {
  /** Names the picture: the same key, the same picture. */
  key: string;
  graph: () => Graph;
  size?: number;
}

interface Outcome {
  /** The last one, while the next is being computed. */
  portrait?: Portrait;
  problem?: string;
  busy: boolean;
}

export function usePortrait({ key, graph, size }: PortraitSource): Outcome {
  const [done, setDone] = useState<Omit<Outcome, 'busy'> & { key?: string }>({});
  const paint = useEffectEvent(async (signal: AbortSignal): Promise<Portrait> => {
    const known = portraits.get(key);
    if (known) return known;
    const subject = graph();
    const { relief } = await assessGraph(engine, subject, portraitRequest(size), signal);
    const portrait = { relief: relief as Relief, world: subject.world };
    portraits.set(key, portrait);
    return portrait;
  });
  useEffect(() => {
    const controller = new AbortController();
    const settle = (outcome: Omit<Outcome, 'busy'>): unknown =>
      controller.signal.aborted || setDone({ key, ...outcome });
    paint(controller.signal).then(
      (portrait) => settle({ portrait }),
      (error: unknown) => settle({ problem: messageOf(error) }),
    );
    return () => controller.abort();
  }, [key]);
  return { ...done, busy: done.key !== key };
}
