// What the previews paint, and in which order, with the real engine.
import { beforeEach, describe, expect, it, vi } from 'vitest';
import { thumbnails, usePreviews, useView, view } from '../../src/editor/preview/store.ts';
import { refreshThumbnails } from '../../src/editor/preview/thumbnails.ts';
import { refreshView } from '../../src/editor/preview/view.ts';
import { useCanvasView } from '../../src/editor/state/canvas-view.ts';
import { edit, replaceDocument, undoEdit } from '../../src/editor/state/document.ts';
import { select, useSession } from '../../src/editor/state/session.ts';
import { WorkerDeath } from '../../src/engine/pool/pool.ts';
import { newGraph } from '../../src/graph/edits.ts';
import { engine } from '../../src/workers/engine.ts';

vi.mock('../../src/workers/engine.ts', async () => ({
  engine: (await import('../support/engine.ts')).localEngine(),
}));

const never = new AbortController().signal;
const NEWEST = { outdated: never, overdue: never };
const OUTDATED = { outdated: AbortSignal.abort(), overdue: never };

const CHEAP = { type: 'noise.value', params: { octaves: 1 } };
const SIMULATED = { type: 'noise.spectral', params: { grid: 257 } };
const output = (source) => ({ type: 'output', inputs: { in: source } });

let seed = 0;
/** Under a new seed, so that nothing of it is in a cache. */
const open = (nodes) => replaceDocument({ graph: { ...newGraph(nodes), seed: ++seed } });
const previews = () => Object.fromEntries(usePreviews.getState().previews);

/** The different values that `pick` has had during the work. */
async function course(store, pick, work) {
  const seen = new Set();
  const unsubscribe = store.subscribe(() => seen.add(pick()));
  await work().finally(unsubscribe);
  return [...seen].filter((value) => value !== undefined);
}

/** Ends the workers that take the next jobs, this many, as soon as they have them. */
function killWorkers(count) {
  const doom = (thread) =>
    vi.spyOn(thread, 'setBusy').mockImplementation((busy) => {
      if (busy && count-- > 0) queueMicrotask(() => thread.die('out of memory'));
    });
  const { threads } = engine;
  threads.forEach(doom);
  vi.spyOn(threads, 'push').mockImplementation((thread) => doom((threads[threads.length] = thread)));
}

beforeEach(() => {
  vi.restoreAllMocks();
  // Time stands still, so that a slow machine does not cut a turn short.
  vi.useFakeTimers({ toFake: ['performance'] });
  for (const store of [useSession, useCanvasView, usePreviews, useView])
    store.setState(store.getInitialState(), true);
});

describe('thumbnails', () => {
  const stage = (id) => () => (previews()[id].busy ? 'busy' : previews()[id].draft ? 'draft' : 'exact');

  it('show a draft of a simulation and then the exact one, and other nodes exactly at once', async () => {
    open({ cheap: CHEAP, slow: SIMULATED });
    const both = () => `${stage('cheap')()} ${stage('slow')()}`;
    expect(await course(usePreviews, both, () => refreshThumbnails(NEWEST))).toEqual([
      'busy busy',
      'exact busy',
      'exact draft',
      'exact exact',
    ]);
    expect(thumbnails.get(previews().slow.key).side).toBe(129);
  });

  it('finish the draft but do not refine when a newer edit waits, and give up when overdue', async () => {
    open({ slow: SIMULATED });
    await expect(refreshThumbnails({ ...OUTDATED, overdue: AbortSignal.abort() })).rejects.toThrow('abort');
    expect(previews().slow).toEqual({ busy: true });
    await expect(refreshThumbnails(OUTDATED)).rejects.toThrow('abort');
    expect(stage('slow')()).toBe('draft');
  });

  it('keep the last picture while busy, leave other nodes alone, and are there at once after an undo', async () => {
    open({ a: CHEAP, b: CHEAP });
    await refreshThumbnails(NEWEST);
    const before = previews();
    edit((graph) => (graph.nodes.b.params.frequency = 9));
    const painting = refreshThumbnails(NEWEST);
    expect(previews().b).toMatchObject({ key: before.b.key, busy: true });
    await painting;
    expect(previews().a).toBe(before.a);
    expect(thumbnails.get(previews().b.key).pixels).not.toEqual(thumbnails.get(before.b.key).pixels);
    undoEdit();
    void refreshThumbnails(NEWEST);
    expect(previews()).toEqual(before);
  });

  it('need no draft of a simulation that has been run', async () => {
    open({ slow: SIMULATED });
    await refreshThumbnails(NEWEST);
    edit((graph) => (graph.nodes.soft = { type: 'filter.smooth', inputs: { in: 'slow' } }));
    expect(await course(usePreviews, stage('soft'), () => refreshThumbnails(NEWEST))).toEqual([
      'busy',
      'exact',
    ]);
  });

  it('are painted again without water', async () => {
    open({ a: CHEAP });
    await refreshThumbnails(NEWEST);
    const { key } = previews().a;
    useSession.setState({ water: false });
    await refreshThumbnails(NEWEST);
    expect(previews().a.key).not.toBe(key);
  });

  it('paint the nodes in view first', async () => {
    open({ a: { ...CHEAP, position: [0, 0] }, b: { ...CHEAP, params: { seed: 2 }, position: [1000, 0] } });
    useCanvasView.setState({ bounds: { left: 900, top: 0, right: 1500, bottom: 500 } });
    const done = () => ['a', 'b'].filter((id) => !previews()[id].busy).join();
    expect(await course(usePreviews, done, () => refreshThumbnails(NEWEST))).toEqual(['', 'b', 'a,b']);
  });

  it('blame the node at fault, and paint the others', async () => {
    open({ good: CHEAP, bad: { type: 'filter.smooth' }, height: output('bad') });
    await refreshThumbnails(NEWEST);
    expect(previews()).toMatchObject({
      good: { key: expect.any(String) },
      bad: { atFault: true, problem: expect.stringContaining('Nothing is wired') },
      height: { atFault: false, problem: 'Waiting for "bad".' },
    });
  });
});

describe('the viewport', () => {
  const stage = () =>
    useView.getState().key ? `${view.relief.side} ${useView.getState().draft}` : undefined;

  it('shows a draft and then the whole, and does not paint that twice', async () => {
    open({ land: CHEAP, height: output('land') });
    useSession.setState({ mode: 'map', contours: false });
    expect(await course(useView, stage, () => refreshView(NEWEST))).toEqual(['257 true', '1025 false']);
    expect(useView.getState()).toMatchObject({ node: 'height', final: true, progress: undefined });
    const { relief } = view;
    select(['land']);
    await refreshView(NEWEST);
    expect(useView.getState().node).toBe('land');
    expect(view.relief === relief).toBe(true);
  });

  it('names the node whose progress it shows, though it has had no picture yet', async () => {
    open({ land: SIMULATED, height: output('land') });
    // Every step seems long, and so is reported.
    let clock = 0;
    vi.spyOn(performance, 'now').mockImplementation(() => (clock += 100));
    const working = () =>
      useView.getState().progress === undefined ? undefined : (useView.getState().node ?? 'none');
    expect(await course(useView, working, () => refreshView(NEWEST))).toEqual(['height']);
  });

  it('stops at the draft when a newer edit waits', async () => {
    open({ land: SIMULATED, height: output('land') });
    await expect(refreshView(OUTDATED)).rejects.toThrow('abort');
    expect([stage(), useView.getState().final, useView.getState().problem]).toEqual([
      '129 true',
      false,
      undefined,
    ]);
  });

  it('is painted again when the sun, the water or the graph changes, and only then', async () => {
    open({ land: CHEAP, height: output('land') });
    const repaints = async (change) => {
      const before = view.relief;
      change();
      await expect(refreshView(OUTDATED)).rejects.toThrow('abort');
      return view.relief !== before;
    };
    expect(await repaints(() => {})).toBe(true);
    for (const change of [
      { sunBearing: 10 },
      { sunHeight: 60 },
      { water: false },
      { mode: 'map' },
      { contours: false },
    ])
      expect(await repaints(() => useSession.setState(change))).toBe(true);
    expect(await repaints(() => edit((graph) => (graph.world.seaLevel = 0.5)))).toBe(true);
    expect(await repaints(() => edit((graph) => (graph.nodes.land.position = [9, 9])))).toBe(false);
  });

  it('stays on a pinned node', async () => {
    open({ a: CHEAP, b: { ...CHEAP, params: { seed: 2 } } });
    useSession.setState({ pinned: { node: 'a' }, selection: ['b'] });
    await expect(refreshView(OUTDATED)).rejects.toThrow('abort');
    expect(useView.getState()).toMatchObject({ node: 'a', draped: undefined });
  });

  it('shows a problem in place of the last picture', async () => {
    open({ bad: { type: 'filter.smooth' }, height: output('bad') });
    await refreshView(NEWEST);
    expect(useView.getState().problem).toMatch(/^Node "bad": Nothing is wired/);
    expect(view.relief).toBeUndefined();
  });
});

describe('a worker that dies', () => {
  it('goes unnoticed once', async () => {
    open({ a: CHEAP });
    const before = engine.threads.filter(({ ended }) => ended).length;
    killWorkers(1);
    await refreshThumbnails(NEWEST);
    expect(thumbnails.has(previews().a.key)).toBe(true);
    expect(engine.threads.filter(({ ended }) => ended)).toHaveLength(before + 1);
  });

  it.for([refreshThumbnails, refreshView])('twice is passed on to the scheduler (%#)', async (refresh) => {
    open({ a: CHEAP, height: output('a') });
    killWorkers(2);
    await expect(refresh(NEWEST)).rejects.toThrow(WorkerDeath);
  });
});
