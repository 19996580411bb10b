// When previews are started and stopped. What they paint is in previews.test.ts.
import { describe, expect, it, vi } from 'vitest';
import * as pool from '../../src/engine/pool/pool.ts';
import { load, pass } from './browser.ts';

/** Each refresh is listed with the seed that it saw, and runs until the test ends it. */
async function start() {
  const [thumbnails, views, events] = [[], [], []];
  const refresh = (list) => (turn) =>
    new Promise((finish, fail) => list.push({ ...turn, finish, fail, seed: editor.currentGraph().seed }));
  vi.doMock('../../src/engine/pool/pool.ts', () => pool);
  vi.doMock('../../src/editor/preview/thumbnails.ts', () => ({ refreshThumbnails: refresh(thumbnails) }));
  vi.doMock('../../src/editor/preview/view.ts', () => ({ refreshView: refresh(views) }));
  const editor = await load('preview/newest', 'preview/scheduler');
  editor.startPreviews(
    Object.fromEntries(['started', 'finished', 'crashed'].map((name) => [name, () => events.push(name)])),
  );
  return Object.assign(editor, {
    thumbnails,
    views,
    events,
    setSeed: (seed) => editor.edit((graph) => (graph.seed = seed)),
    finish() {
      for (const job of [...thumbnails, ...views]) job.finish();
      return pass(0);
    },
  });
}

describe('the scheduler', () => {
  it('runs one job at a time, and of those that wait only the newest', async () => {
    const { setSeed, finish, thumbnails, views } = await start();
    [1, 2, 3].forEach(setSeed);
    await pass();
    expect(views).toHaveLength(1);
    await finish();
    await finish();
    expect([thumbnails, views].map((jobs) => jobs.map(({ seed }) => seed))).toEqual([
      [0, 3],
      [0, 3],
    ]);
    expect(views[1].outdated.aborted).toBe(false);
  });

  it('runs the last of different jobs that wait, as the replay gives it', async () => {
    const run = (await start()).newestOnly(expect.unreachable);
    const done = [];
    for (const moment of [1, 2, 3]) run(async () => done.push(moment));
    await pass();
    expect(done).toEqual([1, 3]);
  });

  it('cancels a refinement at once, and a draft 600 ms after it began', async () => {
    const {
      setSeed,
      views: [job],
    } = await start();
    await pass(400);
    setSeed(1);
    await pass(199);
    expect([job.outdated.aborted, job.overdue.aborted]).toEqual([true, false]);
    await pass(1);
    expect(job.overdue.aborted).toBe(true);
  });

  it('never cancels the newest job', async () => {
    const { setSeed, finish, views } = await start();
    setSeed(1);
    await finish();
    await pass(60_000);
    expect(views[1].overdue.aborted).toBe(false);
  });

  it('refines only after 160 ms without an edit', async () => {
    const {
      settled,
      setSeed,
      views: [job],
    } = await start();
    const outcomes = [];
    const wait = () =>
      settled(job).then(
        () => outcomes.push('settled'),
        () => outcomes.push('cancelled'),
      );
    void wait();
    await pass(159);
    expect(outcomes).toEqual([]);
    void wait();
    await pass(1);
    setSeed(1);
    await pass();
    expect(outcomes).toEqual(['settled', 'cancelled']);
  });

  it('repaints only what a change can be seen in', async () => {
    const { useSession, renameDocument, finish, thumbnails, views } = await start();
    const repaints = async (change) => {
      await finish();
      thumbnails.length = views.length = 0;
      change();
      return [thumbnails.length, views.length];
    };
    const setting = (change) => repaints(() => useSession.setState(change));
    expect(await repaints(() => renameDocument('isle'))).toEqual([0, 0]);
    expect(await setting({ minimap: true, dialog: 'export' })).toEqual([0, 0]);
    for (const change of [{ water: false }, { trail: [] }]) expect(await setting(change)).toEqual([1, 1]);
    for (const name of [
      'selection',
      'pinned',
      'port',
      'drape',
      'sunBearing',
      'sunHeight',
      'mode',
      'contours',
      'cutaways',
      'focus',
    ])
      expect(await setting({ [name]: [] }), name).toEqual([0, 1]);
  });

  it('stops when paused, and catches up on resuming', async () => {
    const { useSession, setSeed, finish, thumbnails, views, events, said } = await start();
    useSession.setState({ paused: true });
    for (const job of [thumbnails[0], views[0]]) job.fail(job.outdated.reason);
    setSeed(1);
    await finish();
    expect([views.length, views[0].outdated.aborted, said()]).toEqual([1, true, '']);
    expect(events.at(-1)).toBe('finished');
    useSession.setState({ paused: false });
    expect([thumbnails[1].seed, views[1].seed]).toEqual([1, 1]);
  });

  it('reports the end only when both kinds of preview are done', async () => {
    const { thumbnails, finish, events } = await start();
    thumbnails[0].finish();
    await pass(0);
    expect(events).toEqual(['started', 'started']);
    await finish();
    expect(events.at(-1)).toBe('finished');
  });

  it('pauses when workers die, and says so before it calls the work finished', async () => {
    const { thumbnails, views, events, session, said } = await start();
    thumbnails[0].finish();
    await pass(0);
    views[0].fail(new pool.WorkerDeath('Out of memory.'));
    await pass(0);
    expect(session().paused).toBe(true);
    expect(events[2]).toBe('crashed');
    expect(said()).toMatch(/evaluation is paused.*Out of memory/);
  });

  it('gives a newer edit its turn when workers die on the one before', async () => {
    const { views, setSeed, session, said } = await start();
    setSeed(1);
    views[0].fail(new pool.WorkerDeath('Out of memory.'));
    await pass(0);
    expect([session().paused, said(), views[1].seed]).toEqual([false, '', 1]);
  });

  it('reports any other failure, and goes on', async () => {
    const { thumbnails, views, events, setSeed, session, said } = await start();
    thumbnails[0].finish();
    await pass(0);
    views[0].fail(new Error('No context.'));
    await pass(0);
    expect(said()).toContain('The previews could not be drawn.');
    expect(events.slice(2)).toEqual(['finished']);
    setSeed(1);
    expect([session().paused, views[1].seed]).toEqual([false, 1]);
  });
});
