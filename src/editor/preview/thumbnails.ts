// Paints the picture on each node.
import { registry } from '../../../nodes/index.ts';
import { isFailure, type Plan, type Source, type Step } from '../../engine/plan.ts';
import { WorkerDeath } from '../../engine/pool/pool.ts';
import { FRAME } from '../../graph/document.ts';
import { messageOf } from '../../graph/errors.ts';
import { paintThumbnails } from '../../pictures/thumbnails.job.ts';
import { engine } from '../../workers/engine.ts';
import { isInView } from '../state/canvas-view.ts';
import { pathOf, shownNodes, useSession } from '../state/session.ts';
import { settled, type Turn } from './newest.ts';
import { compiledGraph, draftPlan, keyOf, NO_OUTPUT, outputsOf } from './plans.ts';
import { mapShading } from './shading.ts';
import { describeFailure, THUMBNAIL_SIZE, thumbnails, usePreviews, type Preview } from './store.ts';

/** Nodes in one request. Fewer would show sooner, and cost more messages. */
const BATCH = 16;
/** Milliseconds after which the remaining batches give way to a newer edit. */
const TURN = 90;

const SPARE_THUMBNAILS = 100;

interface Subject {
  id: string;
  path: string;
  source: Source;
}

function publish(changes: ReadonlyMap<string, Preview>, keepOthers: boolean): void {
  usePreviews.setState(({ previews: before }) => {
    const previews = new Map(keepOthers ? before : []);
    for (const [id, preview] of changes) {
      const same = JSON.stringify(before.get(id)) === JSON.stringify(preview);
      previews.set(id, same ? (before.get(id) ?? preview) : preview);
    }
    return { previews };
  });
}

/** Whether it simulates, or samples its input many times. */
function isSlow(step: Step): boolean {
  const method = registry.find(step)?.method;
  return method === 'world' || method === 'probe';
}

/** A slow node starts a batch, and comes after every node that does not depend on it, so that those do not wait. */
function inBatches({ steps }: Plan, subjects: Subject[]): Subject[][] {
  const waits: number[] = [];
  for (const step of steps)
    waits.push(
      Math.max(0, ...Object.values(step.inputs).map((input) => waits[input.step])) + Number(isSlow(step)),
    );
  const byWait = ({ source: a }: Subject, { source: b }: Subject): number =>
    waits[a.step] - waits[b.step] || a.step - b.step;
  const batches: Subject[][] = [];
  for (const subject of subjects.toSorted(byWait)) {
    const [last, { step }] = [batches.at(-1), subject.source];
    if (last && last.length < BATCH && (!isSlow(steps[step]) || last[0].source.step === step))
      last.push(subject);
    else batches.push([subject]);
  }
  return batches;
}

export async function refreshThumbnails(turn: Turn): Promise<void> {
  const started = performance.now();
  const { water } = useSession.getState();
  const { previews } = usePreviews.getState();
  const { plan: exact } = compiledGraph();
  const keyIn = (plan: Plan, { source }: Subject): string => `${keyOf(plan, source)} ${water}`;
  const shown = (plan: Plan, subject: Subject): Preview => {
    const key = keyIn(plan, subject);
    return { key, busy: false, draft: key !== keyIn(exact, subject) };
  };

  const states = new Map<string, Preview>();
  const missing: Subject[] = [];
  const ids = Object.entries(shownNodes()).flatMap(([id, { type }]) => (type === FRAME ? [] : id));
  for (const id of ids) {
    const [source] = Object.values(outputsOf(id));
    const subject = { id, path: pathOf(id), source };
    if (!source) {
      states.set(id, { busy: false, problem: NO_OUTPUT, atFault: true });
    } else if (thumbnails.get(keyIn(exact, subject))) {
      states.set(id, shown(exact, subject));
    } else {
      thumbnails.get(previews.get(id)?.key ?? '');
      states.set(id, { ...previews.get(id), busy: true });
      missing.push(subject);
    }
  }
  publish(states, false);
  // Those on show have just been used, so what goes is what only an undo could want.
  while (thumbnails.size > ids.length + SPARE_THUMBNAILS) thumbnails.pop();

  const paint = async (plan: Plan, subjects: Subject[], signal: AbortSignal): Promise<void> => {
    const [seen, unseen] = [true, false].map((wanted) =>
      subjects.filter(({ id }) => isInView(id) === wanted),
    );
    for (const batch of [...inBatches(plan, seen), ...inBatches(plan, unseen)]) {
      if (performance.now() - started > TURN) turn.outdated.throwIfAborted();
      const sources = batch.map((subject) => subject.source);
      const results = await paintThumbnails(
        engine,
        plan,
        { sources, size: THUMBNAIL_SIZE, shading: mapShading(water) },
        { signal, worker: 0 },
      ).catch((error: unknown) => {
        signal.throwIfAborted();
        if (error instanceof WorkerDeath) throw error;
        return batch.map(({ path }) => ({ path, error: messageOf(error) }));
      });
      const done = batch.map((subject, index): [string, Preview] => {
        const result = results[index];
        if (isFailure(result)) return [subject.id, { busy: false, ...describeFailure(result, subject.path) }];
        const { side, pixels, extent, fitted, milliseconds, structure } = result;
        const note = engine.stateOf(plan.steps[subject.source.step])?.note;
        thumbnails.set(keyIn(plan, subject), { side, pixels, extent, fitted, note, milliseconds, structure });
        return [subject.id, shown(plan, subject)];
      });
      publish(new Map(done), true);
    }
  };
  const first = draftPlan(
    missing.map((subject) => subject.source),
    THUMBNAIL_SIZE,
  );
  await paint(first, missing, turn.overdue);
  if (first === exact) return;
  await settled(turn);
  await paint(
    exact,
    missing.filter((subject) => shown(first, subject).draft),
    turn.outdated,
  );
}
