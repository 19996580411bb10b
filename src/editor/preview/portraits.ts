// Pictures of graphs other than the open one: candidates, library entries, an expression being typed.
import { LRUCache } from 'lru-cache';
import PQueue from 'p-queue';
import { useEffect, useEffectEvent, useId, useRef, useState } from 'react';
import { create } from 'zustand';
import type { Assessment, AssessmentRequest } from '../../evolve/breeding/assessment.job.ts';
import { assessGraph, planTerrain } from '../../evolve/breeding/assessor.ts';
import type { Graph, World } from '../../graph/document.ts';
import { messageOf } from '../../graph/errors.ts';
import type { Relief, Shading } from '../../pictures/relief.ts';
import { sunAt } from '../../pictures/shadow.ts';
import { engine } from '../../workers/engine.ts';

/** How finely a picture is computed. */
export type Quality = Pick<AssessmentRequest, 'size' | 'draft'> & Pick<Shading, 'occlusion'>;

/** A programme's usual grid, so that its samples are shown as they are. */
export const PLAIN: Quality = { size: 256 };
export const DRAFT: Quality = { size: 97, draft: 65 };
/** From a quick draft to the graph as it is. */
export const REFINED: readonly Quality[] = [DRAFT, { size: 257, draft: 257 }, { size: 513, occlusion: true }];

/** As the viewport starts out. */
export const PORTRAIT_SHADING: Shading = { sun: sunAt(250, 30), water: true, shadows: true };

export function portraitRequest({ size, draft, occlusion }: Quality): AssessmentRequest {
  return { size, draft, picture: { shading: { ...PORTRAIT_SHADING, occlusion }, unless: [] } };
}

export interface Portrait extends Assessment {
  relief: Relief;
  world: World;
}

export interface PortraitSource {
  /** Names the terrain: the same key, the same terrain. */
  key: string;
  graph: () => Graph;
  /** The coarsest first. The first is painted at once, and the others in the background. */
  qualities?: readonly Quality[];
}

export const portraits = new LRUCache<string, Portrait>({
  maxSize: 128 * 1024 * 1024,
  sizeCalculation: ({ relief }) => 2 * relief.pixels.byteLength,
});

export function portraitKey(key: string, { size, draft }: Quality): string {
  return `${key} ${size} ${draft}`;
}

async function paint(
  { key, graph }: PortraitSource,
  quality: Quality,
  signal: AbortSignal,
): Promise<Portrait> {
  const subject = graph();
  if (quality.occlusion) {
    // Built through the engine, the simulations are there for a close-up, and for the editor if it gets this graph.
    const { plan, height, colour = height } = planTerrain(subject, engine.registry, quality.draft);
    await engine.prepare(plan, [height.step, colour.step], { signal });
  }
  const assessment = await assessGraph(engine, subject, portraitRequest(quality), signal);
  const portrait = { ...assessment, relief: assessment.relief as Relief, world: subject.world };
  portraits.set(portraitKey(key, quality), portrait);
  return portrait;
}

const refinements = new PQueue({ concurrency: engine.cores });
const URGENT = 1;

/** How many pictures are waiting to be refined, or being refined. */
export const useRefining = create<{ count: number }>(() => ({ count: 0 }));

function countRefining(change: number): void {
  useRefining.setState(({ count }) => ({ count: count + change }));
}

export interface Refinement {
  /** Leaves the picture as coarse as it is, while the workers have better things to do. */
  paused?: boolean;
  /** Refines it before the others. */
  urgent?: boolean;
}

interface Outcome {
  /** The last one, while the next is being computed. */
  portrait?: Portrait;
  problem?: string;
  /** Whether there is no picture of this source yet. */
  busy: boolean;
  /** Whether a finer one is to come. */
  draft: boolean;
}

export function usePortrait(source: PortraitSource, { paused, urgent }: Refinement = {}): Outcome {
  const { key, qualities = [PLAIN] } = source;
  const wanted = qualities.map((quality) => portraitKey(key, quality));
  const subject = wanted.join();
  const [done, setDone] = useState<{
    subject?: string;
    level: number;
    portrait?: Portrait;
    problem?: string;
  }>({ level: -1 });
  const cached = wanted.findLastIndex((name) => portraits.has(name));
  const shown =
    done.subject === subject && done.level >= cached
      ? done
      : cached < 0
        ? undefined
        : { level: cached, portrait: portraits.get(wanted[cached]), problem: undefined };
  const next = shown?.problem ? qualities.length : (shown?.level ?? -1) + 1;
  const due = next < qualities.length && (next === 0 || !paused);

  const id = useId();
  const waiting = useRef(false);
  const start = useEffectEvent(async (signal: AbortSignal): Promise<Portrait> => {
    if (next === 0) return paint(source, qualities[0], signal);
    const task = (): Promise<Portrait> => {
      waiting.current = false;
      return paint(source, qualities[next], signal);
    };
    waiting.current = true;
    countRefining(1);
    // Every picture gets its second quality before any gets its third.
    return refinements
      .add(task, { id, signal, priority: urgent ? URGENT : -next })
      .finally(() => countRefining(-1));
  });
  useEffect(() => {
    if (!due) return undefined;
    const controller = new AbortController();
    const settle = (outcome: Pick<Outcome, 'portrait' | 'problem'>): unknown =>
      controller.signal.aborted || setDone({ subject, level: next, ...outcome });
    start(controller.signal).then(
      (portrait) => settle({ portrait }),
      (error: unknown) => settle({ problem: messageOf(error) }),
    );
    return () => {
      waiting.current = false;
      controller.abort();
    };
  }, [subject, next, due]);
  useEffect(() => {
    if (waiting.current) refinements.setPriority(id, urgent ? URGENT : -next);
  }, [id, urgent, next]);

  const { portrait, problem } = shown ?? done;
  return { portrait, problem, busy: !shown, draft: next < qualities.length };
}
