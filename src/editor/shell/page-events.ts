// Shortcuts, the clipboard and dropped files.
import { useEffect } from 'react';
import { registry } from '../../../nodes/index.ts';
import type { Point } from '../../graph/document.ts';
import { writeGraph } from '../../graph/write.ts';
import { usePlacement, type Placement } from '../canvas/placement.ts';
import { insert, remove, selectedFragment } from '../state/actions.ts';
import { redoEdit, undoEdit } from '../state/document.ts';
import { notifyFailure } from '../state/notices.ts';
import { select, shownNodes, useSession } from '../state/session.ts';
import { chooseAndOpen, openFile, readForEditing, save } from '../storage/files.ts';

/** With Ctrl, or Cmd on a Mac. */
const SHORTCUTS: Record<string, () => unknown> = {
  z: undoEdit,
  'shift+z': redoEdit,
  y: redoEdit,
  a: () => select(Object.keys(shownNodes())),
  o: chooseAndOpen,
  s: save,
  e: () => useSession.setState({ dialog: 'export' }),
};

function isTyping({ target }: Event): boolean {
  return target instanceof Element && target.matches('textarea, input:not([type=range], [type=checkbox])');
}

function isForCanvas(event: Event): boolean {
  return !isTyping(event) && !useSession.getState().dialog;
}

function onKeyDown(event: KeyboardEvent): void {
  if (!(event.ctrlKey || event.metaKey) || event.altKey) return;
  const keys = `${event.shiftKey ? 'shift+' : ''}${event.key.toLowerCase()}`;
  // Saving takes what is being typed along; the browser's own Save would be of no use.
  if (keys === 's' && isTyping(event)) (event.target as HTMLElement).blur();
  else if (!isForCanvas(event) || !Object.hasOwn(SHORTCUTS, keys)) return;
  event.preventDefault();
  SHORTCUTS[keys]();
}

function onCopy(event: ClipboardEvent): void {
  const { selection } = useSession.getState();
  if (!isForCanvas(event) || selection.length === 0 || String(getSelection())) return;
  event.preventDefault();
  event.clipboardData?.setData('text/plain', writeGraph(selectedFragment(), registry));
  if (event.type === 'cut') remove(selection);
}

function paste(text: string, corner: () => Point): void {
  try {
    insert(readForEditing(text), corner());
  } catch (error) {
    notifyFailure('Nothing was pasted.', error);
  }
}

function listen({ under, freeSpot }: Placement, signal: AbortSignal): void {
  let pointer: PointerEvent | undefined;
  const corner = (): Point => {
    const overPane =
      pointer && document.elementFromPoint(pointer.clientX, pointer.clientY)?.matches('.react-flow__pane');
    return pointer && overPane ? under(pointer.clientX, pointer.clientY) : freeSpot();
  };
  const on = <Name extends keyof DocumentEventMap>(
    name: Name,
    listener: (event: DocumentEventMap[Name]) => unknown,
  ): void => document.addEventListener(name, listener, { signal });
  on('keydown', onKeyDown);
  on('copy', onCopy);
  on('cut', onCopy);
  on('pointermove', (event) => (pointer = event));
  on('paste', (event) => {
    const text = event.clipboardData?.getData('text/plain');
    if (text && isForCanvas(event)) paste(text, corner);
  });
  on('dragover', (event) => event.dataTransfer?.types.includes('Files') && event.preventDefault());
  on('drop', (event) => {
    const file = event.dataTransfer?.files[0];
    if (!file) return;
    event.preventDefault();
    void openFile(file);
  });
}

export function usePageEvents(): void {
  const placement = usePlacement();
  useEffect(() => {
    const controller = new AbortController();
    listen(placement, controller.signal);
    return () => controller.abort();
  }, [placement]);
}
