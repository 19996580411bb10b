// Keeps the thumbnails and the viewport's picture up to date with the document.
import { registry } from '../../../nodes/index.ts';
import { engine } from '../../engine/instance.ts';
import { compile, isFailure, type CompiledGraph, type Plan, type Source } from '../../engine/plan.ts';
import { idsOfType, OUTPUT, type Graph } from '../../graph/document.ts';
import { messageOf } from '../../graph/errors.ts';
import { currentGraph, useDocument } from '../state/document.ts';
import { notifyFailure } from '../state/notices.ts';
import { pathOf, shownNodes, useSession } from '../state/session.ts';
import { mapLook, sunAt } from './look.ts';
import { newestOnly } from './newest.ts';
import {
  describeFailure,
  THUMBNAIL_SIZE,
  thumbnails,
  usePreviews,
  useView,
  view,
  type Preview,
} from './store.ts';

/** Nodes in one request. Fewer would show sooner, and cost more messages. */
const BATCH = 16;
const DRAFT_SIZE = 257;
const VIEW_SIZE = 1025;
/** Milliseconds without an edit before the viewport refines. */
const SETTLE = 160;
const NO_OUTPUT = 'This subgraph has no output. Open it and add an Output node.';

interface Subject {
  id: string;
  path: string;
  source: Source;
  key: string;
}

let compiled: (CompiledGraph & { graph: Graph }) | undefined;

function subjectOf(id: string): Subject | undefined {
  const graph = currentGraph();
  if (compiled?.graph !== graph) compiled = { graph, ...compile(graph, registry) };
  const { water } = useSession.getState();
  const path = pathOf(id);
  const [source] = Object.values(compiled.outputs.get(path) ?? {});
  return (
    source && { id, path, source, key: `${compiled.plan.steps[source.step].key}.${source.port} ${water}` }
  );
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

/** A world node starts a batch, so that the nodes before it do not wait for it. */
function inBatches(plan: Plan, subjects: Subject[]): Subject[][] {
  const batches: Subject[][] = [];
  for (const subject of subjects.toSorted((a, b) => a.source.step - b.source.step)) {
    const last = batches.at(-1);
    const isWorld = registry.get(plan.steps[subject.source.step].type)?.kind === 'world';
    if (last && last.length < BATCH && (!isWorld || last[0].key === subject.key)) last.push(subject);
    else batches.push([subject]);
  }
  return batches;
}

async function refreshThumbnails(signal: AbortSignal): Promise<void> {
  const { previews } = usePreviews.getState();
  const states = new Map<string, Preview>();
  const missing: Subject[] = [];
  for (const id of Object.keys(shownNodes())) {
    const subject = subjectOf(id);
    if (!subject) {
      states.set(id, { busy: false, problem: NO_OUTPUT, atFault: true });
    } else if (thumbnails.get(subject.key)) {
      states.set(id, { key: subject.key, busy: false });
    } else {
      states.set(id, { ...previews.get(id), busy: true });
      missing.push(subject);
    }
  }
  publish(states, false);
  if (!compiled) return;

  const { plan } = compiled;
  const look = mapLook(useSession.getState().water);
  for (const batch of inBatches(plan, missing)) {
    const sources = batch.map((subject) => subject.source);
    const results = await engine
      .reliefs(plan, sources, THUMBNAIL_SIZE, look, { signal, worker: 0 })
      .catch((error: unknown) => {
        signal.throwIfAborted();
        return batch.map(({ path }) => ({ path, error: messageOf(error) }));
      });
    const done = batch.map(({ id, key, path }, index): [string, Preview] => {
      const result = results[index];
      if (isFailure(result)) return [id, { busy: false, ...describeFailure(result, path) }];
      const { side, pixels, extent, fitted } = result;
      thumbnails.set(key, { side, pixels, extent, fitted });
      return [id, { key, busy: false }];
    });
    publish(new Map(done), true);
  }
}

async function refreshView(signal: AbortSignal, isNewest: () => boolean): Promise<void> {
  const { selection, sunBearing, sunHeight, water } = useSession.getState();
  const node: string | undefined = selection.at(-1) ?? idsOfType(shownNodes(), OUTPUT).at(0);
  const subject = node === undefined ? undefined : subjectOf(node);
  const showProblem = (problem: string | undefined): void => {
    view.relief = undefined;
    useView.setState({ node, key: undefined, draft: false, progress: undefined, problem });
  };
  if (!subject || !compiled)
    return showProblem(node === undefined ? 'Select a node to see it here.' : NO_OUTPUT);

  const { plan } = compiled;
  const look = { sun: sunAt(sunBearing, sunHeight), water, shadows: true };
  const keyAt = (size: number): string => `${subject.key} ${sunBearing} ${sunHeight} ${size}`;
  if (useView.getState().key === keyAt(VIEW_SIZE)) return useView.setState({ node, progress: undefined });
  for (const size of [DRAFT_SIZE, VIEW_SIZE]) {
    if (size === VIEW_SIZE) {
      for (const end = performance.now() + SETTLE; isNewest() && performance.now() < end;)
        await new Promise((resolve) => setTimeout(resolve, 10));
      if (!isNewest()) return;
    }
    if (useView.getState().key === keyAt(size)) continue;
    const onProgress = (progress: number): void => useView.setState({ progress });
    const [result] = await engine
      .reliefs(plan, [subject.source], size, look, { signal, onProgress, worker: 1 })
      .catch((error: unknown) => {
        signal.throwIfAborted();
        return [{ path: subject.path, error: messageOf(error) }];
      });
    if (isFailure(result))
      return showProblem(
        result.path === subject.path ? result.error : `Node "${result.path}": ${result.error}`,
      );
    view.relief = result;
    useView.setState({
      node,
      key: keyAt(size),
      draft: size < VIEW_SIZE,
      progress: undefined,
      problem: undefined,
    });
  }
}

export function startPreviews(): void {
  const onError = (error: unknown): void => notifyFailure('The previews could not be drawn.', error);
  const [runThumbnails, runView] = [newestOnly(onError), newestOnly(onError)];
  const refresh = (): void => {
    runThumbnails(refreshThumbnails);
    runView(refreshView);
  };
  useDocument.subscribe((now, before) => now.present.graph !== before.present.graph && refresh());
  useSession.subscribe((now, before) => {
    if (now.trail !== before.trail || now.water !== before.water) refresh();
    else if (
      now.selection !== before.selection ||
      now.sunBearing !== before.sunBearing ||
      now.sunHeight !== before.sunHeight
    )
      runView(refreshView);
  });
  refresh();
}
