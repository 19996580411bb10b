// Everything that the user can do from the keyboard or the command palette.
import { registry } from '../../../nodes/index.ts';
import { writeGraph } from '../../graph/write.ts';
import { breedSelection, openBreeder } from '../breeder/entry.tsx';
import type { CanvasControls } from '../canvas/use-canvas.ts';
import { freshSeed } from '../controls/ParamField.tsx';
import { chooseAndOpen } from '../files/open-files.ts';
import { useView } from '../preview/store.ts';
import { backUp } from '../projects/backups.ts';
import { openEmpty } from '../projects/opening.ts';
import { save, saveAs } from '../projects/saving.ts';
import {
  addNote,
  cutWiresInto,
  duplicate,
  frameAround,
  remove,
  removeAndHeal,
  selectedFragment,
  toggle,
} from '../state/actions.ts';
import { edit, redoEdit, undoEdit } from '../state/document.ts';
import { offerNodes, select, shownNodes, togglePin, useSession, type Session } from '../state/session.ts';
import { copyText, enter, group, leaveTo, ungroup } from '../state/subgraphs.ts';
import { switchTheme } from '../state/theme.ts';
import { updateNodes } from '../state/updates.ts';
import { pasteClipboard } from './paste.ts';

export interface Command {
  label: string;
  /** The first is shown. "Mod" is Ctrl, or Cmd on a Mac. */
  keys?: string[];
  /** Whether it works on the selection, and so needs one. */
  needsNodes?: boolean;
  run(canvas: CanvasControls): unknown;
}

const selection = (): readonly string[] => useSession.getState().selection;
const show = (dialog: Session['dialog']) => (): void => useSession.setState({ dialog });
const flip = (name: 'paused' | 'water' | 'minimap') => (): void =>
  useSession.setState((session) => ({ [name]: !session[name] }));

export const COMMANDS: readonly Command[] = [
  {
    label: 'Add a node',
    keys: ['Shift+A', 'Space'],
    run: (canvas) => offerNodes({ corner: canvas.pointed() }),
  },
  {
    label: 'Wire an input of the selected node',
    keys: ['W'],
    needsNodes: true,
    run: () => useSession.setState({ dialog: 'wire' }),
  },
  {
    label: 'Cut the wires into the selected nodes',
    keys: ['Alt+W'],
    needsNodes: true,
    run: () => cutWiresInto(selection()),
  },
  {
    label: 'Delete',
    keys: ['Delete', 'Backspace'],
    run: (canvas) => remove(selection(), canvas.chosenWires()),
  },
  {
    label: 'Delete, and join the wires up',
    keys: ['Mod+Delete', 'Mod+Backspace'],
    needsNodes: true,
    run: () => removeAndHeal(selection()),
  },
  { label: 'Duplicate', keys: ['Mod+D', 'Shift+D'], needsNodes: true, run: () => duplicate(selection()) },
  {
    label: 'Copy',
    keys: ['Mod+C'],
    needsNodes: true,
    run: () => copyText(() => writeGraph(selectedFragment(), registry), 'nodes'),
  },
  {
    label: 'Paste',
    keys: ['Mod+V'],
    run: (canvas) => pasteClipboard(canvas.spot),
  },
  { label: 'Bypass', keys: ['M'], needsNodes: true, run: () => toggle(selection(), 'bypassed') },
  { label: 'Collapse', keys: ['H'], needsNodes: true, run: () => toggle(selection(), 'collapsed') },
  {
    label: 'Update the selected nodes to their newest version',
    needsNodes: true,
    run: () => updateNodes(selection()),
  },
  { label: 'Update every node to its newest version', run: () => updateNodes() },
  { label: 'Pin the preview', keys: ['P'], run: () => togglePin(useView.getState().node) },
  { label: 'Group', keys: ['Mod+G'], needsNodes: true, run: group },
  { label: 'Ungroup', keys: ['Mod+Shift+G'], needsNodes: true, run: ungroup },
  { label: 'Enter the subgraph', keys: ['I'], needsNodes: true, run: () => enter(selection()[0]) },
  {
    label: 'Leave the subgraph',
    keys: ['Escape'],
    run: () => leaveTo(useSession.getState().trail.length - 1),
  },
  {
    label: 'Frame the selected nodes',
    keys: ['Mod+J'],
    needsNodes: true,
    run: () => frameAround(selection()),
  },
  { label: 'Add a note', keys: ['N'], run: (canvas) => addNote(canvas.spot()) },
  { label: 'Select all', keys: ['Mod+A'], run: () => select(Object.keys(shownNodes())) },
  { label: 'Select none', keys: ['Alt+A'], run: () => select([]) },
  { label: 'Tidy the layout', keys: ['L'], run: (canvas) => canvas.tidy() },
  { label: 'Fit the view to the selection', keys: ['F'], run: (canvas) => canvas.fit(selection()) },
  { label: 'Fit the view to the graph', keys: ['Home'], run: (canvas) => canvas.fit([]) },
  { label: 'Show or hide the minimap', keys: ['Shift+M'], run: flip('minimap') },
  { label: 'Pause or resume evaluation', keys: ['Shift+P'], run: flip('paused') },
  {
    label: 'Roll a new seed for the world',
    keys: ['R'],
    run: () => edit((graph) => (graph.seed = freshSeed())),
  },
  {
    label: 'Switch between the 3D view and the map',
    keys: ['V'],
    run: () => useSession.setState(({ mode }) => ({ mode: mode === 'map' ? '3d' : 'map' })),
  },
  { label: 'Show or hide the water', run: flip('water') },
  { label: 'Undo', keys: ['Mod+Z'], run: undoEdit },
  { label: 'Redo', keys: ['Mod+Shift+Z', 'Mod+Y'], run: redoEdit },
  { label: 'New graph', run: openEmpty },
  { label: 'Open or import a file', keys: ['Mod+O'], run: chooseAndOpen },
  { label: 'Save', keys: ['Mod+S'], run: save },
  { label: 'Save as', keys: ['Mod+Shift+S'], run: saveAs },
  { label: 'Projects', run: show('projects') },
  { label: 'Back up all projects', run: backUp },
  { label: 'Gallery', run: show('gallery') },
  { label: 'Share', run: show('share') },
  { label: 'Export', keys: ['Mod+E'], run: show('export') },
  { label: 'Export as code', run: show('code') },
  { label: 'Write an expression', run: show('expression') },
  { label: 'Open the breeder', keys: ['Mod+B'], run: openBreeder },
  { label: 'Breed the selected nodes', needsNodes: true, run: breedSelection },
  { label: 'Switch between the dark and light theme', run: switchTheme },
  { label: 'Show all commands', keys: ['Mod+K', 'F3', 'Shift+?'], run: show('commands') },
];

export function isAvailable({ needsNodes }: Command): boolean {
  return !needsNodes || selection().length > 0;
}
