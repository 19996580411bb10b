import { beforeEach, describe, expect, it } from 'vitest';
import { newGraph } from '../../src/graph/edits.ts';
import { startHistory } from '../../src/graph/history.ts';
import { load } from './browser.ts';

const editor = await load('state/actions', 'state/canvas-view', 'state/subgraphs', 'state/terrains');
const GRAPH = newGraph({
  hills: { type: 'noise.perlin', position: [0, 0] },
  soft: { type: 'filter.smooth', inputs: { in: 'hills' }, position: [200, 0] },
  height: { type: 'output', inputs: { in: 'soft' }, position: [400, 0] },
});
const FIRST = { graph: GRAPH, name: 'first', served: false, key: 'first' };

const UNWIRED = { asymmetricMatch: (node) => node.inputs === undefined };

const nodes = () => editor.currentGraph().nodes;
const steps = () => editor.useDocument.getState().past.length;
const setSeed = (seed, gesture) => editor.edit((graph) => (graph.seed = seed), { gesture });
const [OUTPUT_IN, SOFT_IN] = ['height', 'soft'].map((node) => ({ node, port: 'in' }));

function group(...ids) {
  editor.select(ids);
  editor.group();
  return editor.session().selection[0];
}

beforeEach(() => {
  for (const store of [editor.useSession, editor.useNotices, editor.useCanvasView])
    store.setState(store.getInitialState(), true);
  editor.useDocument.setState(startHistory(FIRST));
});

describe.each([
  [
    'add on a wire',
    () => editor.add('shaping.terrace', [1, 2], OUTPUT_IN),
    { terrace: { inputs: { in: 'soft' } }, height: { inputs: { in: 'terrace' } } },
  ],
  [
    'add after the selection',
    () => (editor.select(['soft']), editor.addToChain('shaping.terrace', [1, 2])),
    { terrace: { inputs: { in: 'soft' } }, height: { inputs: { in: 'terrace' } } },
  ],
  [
    'add for a loose wire',
    () => editor.addAndWire('noise.value', [1, 2], { ...SOFT_IN, from: 'input', type: 'field' }),
    { value: { position: [1, 2] }, soft: { inputs: { in: 'value' } } },
  ],
  [
    'wire',
    () => editor.wire({ node: 'hills', port: 'out' }, OUTPUT_IN),
    { height: { inputs: { in: 'hills' } } },
  ],
  ['move a wire', () => editor.wire({ node: 'hills', port: 'out' }, OUTPUT_IN, SOFT_IN), { soft: UNWIRED }],
  ['delete and heal', () => editor.removeAndHeal(['soft']), { height: { inputs: { in: 'hills' } } }],
  ['delete', () => editor.remove(['soft']), { height: UNWIRED }],
  [
    'rename',
    () => editor.rename('hills', 'land'),
    { land: { type: 'noise.perlin' }, soft: { inputs: { in: 'land' } } },
  ],
  [
    'move',
    () =>
      editor.move(
        new Map([
          ['hills', [5, 6]],
          ['soft', [7, 8]],
        ]),
      ),
    { hills: { position: [5, 6] }, soft: { position: [7, 8] } },
  ],
  [
    'duplicate',
    () => editor.duplicate(['soft']),
    { 'soft-2': { inputs: { in: 'hills' }, position: [240, 40] } },
  ],
  [
    'paste',
    () => (editor.select(['hills', 'soft']), editor.insert(editor.selectedFragment(), [0, 300])),
    { 'soft-2': { inputs: { in: 'hills-2' }, position: [200, 300] } },
  ],
  ['bypass', () => editor.toggle(['soft'], 'bypassed'), { soft: { bypassed: true } }],
  [
    'frame',
    () => editor.frameAround(['hills', 'soft']),
    { frame: { position: [-24, -48], size: [388, 252] } },
  ],
  [
    'group',
    () => group('hills', 'soft'),
    { group: { type: 'subgraph' }, height: { inputs: { in: 'group.out' } } },
  ],
  [
    'add an expression',
    () => editor.offerExpression('fftGen(2)', () => [0, 300]),
    { programme: { type: 'subgraph' }, height: { inputs: { in: 'soft' } } },
  ],
])('%s', (_name, act, expected) => {
  it('is one undo step, there and back', () => {
    act();
    expect(nodes()).toMatchObject(expected);
    const after = editor.currentGraph();
    editor.undoEdit();
    expect(editor.currentGraph()).toEqual(GRAPH);
    editor.redoEdit();
    expect(editor.currentGraph()).toEqual(after);
    expect(editor.said()).toBe('');
  });
});

describe('the history', () => {
  it('is untouched by an edit that is refused, or that changes nothing', () => {
    editor.wire({ node: 'soft', port: 'out' }, SOFT_IN);
    expect(editor.said()).toContain('The wire was refused.');
    editor.rename('hills', 'soft');
    expect(editor.said()).toContain('The name was not changed.');
    editor.move(new Map([['soft', [200, 0]]]));
    expect(editor.present()).toBe(FIRST);
    expect([steps(), editor.session().selection]).toEqual([0, []]);
  });

  it('makes one step of a gesture, even one that changes several things', () => {
    const [drag, other] = [{}, {}];
    setSeed(1, drag);
    editor.editNode('soft', (node) => (node.params = { radius: 0.1 }), { gesture: drag });
    editor.editNode('soft', (node) => (node.params.radius = 0.2), { gesture: drag });
    setSeed(2, drag);
    setSeed(3, other);
    editor.undoEdit();
    expect(editor.currentGraph()).toMatchObject({ seed: 2, nodes: { soft: { params: { radius: 0.2 } } } });
    editor.undoEdit();
    expect(editor.currentGraph()).toEqual(GRAPH);
  });

  it('forgets what was undone once there is a new edit', () => {
    setSeed(1);
    editor.undoEdit();
    editor.toggle(['soft'], 'collapsed');
    editor.redoEdit();
    expect(editor.currentGraph().seed).toBe(0);
  });

  it('goes back to the document before the one that was opened', () => {
    editor.replaceDocument({ graph: newGraph(), name: 'second', served: true, key: 'second' });
    editor.undoEdit();
    expect(editor.present()).toEqual(FIRST);
  });

  it('undoes with a wire the type that an output took from it', () => {
    editor.add('colour.gradient', [0, 0]);
    editor.wire({ node: 'gradient', port: 'out' }, OUTPUT_IN);
    expect(nodes().height.carries).toBe('colour');
    editor.undoEdit();
    expect(nodes().height).toEqual(GRAPH.nodes.height);
  });

  it('leaves a new name alone', () => {
    setSeed(1);
    editor.renameDocument('isle');
    editor.undoEdit();
    expect(editor.present()).toEqual({ ...FIRST, name: 'isle' });
  });
});

describe('the session', () => {
  it('lets go of a selected or pinned node that an undo takes away', () => {
    editor.add('noise.value', [0, 0]);
    expect(editor.session().selection).toEqual(['value']);
    editor.select(['hills', 'value']);
    editor.togglePin('value');
    editor.undoEdit();
    expect(editor.session()).toMatchObject({ selection: ['hills'], pinned: undefined });
  });

  it('edits inside the subgraph that is open, and leaves it when an undo takes it away', () => {
    const id = group('hills', 'soft');
    editor.togglePin('height');
    editor.enter(id);
    expect(editor.session()).toMatchObject({ trail: [id], pinned: undefined });
    editor.add('noise.value', [0, 0]);
    expect(editor.currentGraph().subgraphs[nodes()[id].subgraph].nodes).toHaveProperty('value');
    expect(nodes()).not.toHaveProperty('value');
    editor.undoEdit();
    expect(editor.session().trail).toEqual([id]);
    editor.undoEdit();
    expect(editor.session().trail).toEqual([]);
  });

  it('selects the subgraph that was left', () => {
    const id = group('soft');
    editor.enter(id);
    editor.leaveTo(0);
    expect(editor.session()).toMatchObject({ trail: [], selection: [id] });
  });

  it('knows which nodes the canvas shows, in part or wholly', () => {
    const shown = (wholly) => Object.keys(nodes()).filter((id) => editor.isInView(id, wholly));
    expect(shown()).toHaveLength(3);
    editor.useCanvasView.setState({ bounds: { left: 100, top: 0, right: 400, bottom: 180 } });
    expect([shown(), shown(true)]).toEqual([['hills', 'soft'], ['soft']]);
  });
});
