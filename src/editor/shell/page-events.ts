// Shortcuts, the clipboard and dropped files.
import { useEffect } from 'react';
import { registry } from '../../../nodes/index.ts';
import type { Point } from '../../graph/document.ts';
import { looksLikeJson } from '../../graph/json.ts';
import { writeGraph } from '../../graph/write.ts';
import { openBreeder } from '../breeder/starts.ts';
import { usePlacement, type Placement } from '../canvas/placement.ts';
import { isTyping } from '../controls/keys.ts';
import { useView } from '../preview/store.ts';
import { insert, remove, selectedFragment } from '../state/actions.ts';
import { redoEdit, undoEdit } from '../state/document.ts';
import { notifyFailure } from '../state/notices.ts';
import { select, shownNodes, togglePin, useSession } from '../state/session.ts';
import { group, leaveTo, ungroup } from '../state/subgraphs.ts';
import { offerExpression } from '../state/terrains.ts';
import { chooseAndOpen, openFile, readForEditing, save } from '../storage/files.ts';

/** With Ctrl, or Cmd on a Mac. */
const SHORTCUTS: Record<string, () => unknown> = {
  z: undoEdit,
  'shift+z': redoEdit,
  y: redoEdit,
  a: () => select(Object.keys(shownNodes())),
  g: group,
  'shift+g': ungroup,
  b: openBreeder,
  o: chooseAndOpen,
  s: save,
  e: () => useSession.setState({ dialog: 'export' }),
};

function isForCanvas(event: Event): boolean {
  return !isTyping(event) && !useSession.getState().dialog;
}

function onKeyDown(event: KeyboardEvent): void {
  // A dialog or menu that has just closed on this Escape has marked it.
  if (event.key === 'Escape' && isForCanvas(event) && !event.defaultPrevented)
    leaveTo(useSession.getState().trail.length - 1);
  if (event.key === 'p' && isForCanvas(event) && !(event.ctrlKey || event.metaKey || event.altKey))
    togglePin(useView.getState().node);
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
    if (looksLikeJson(text)) insert(readForEditing(text), corner());
    else offerExpression(text, corner);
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
    if (!text || !isForCanvas(event)) return;
    // Or the text would land again, in the dialog that it may open.
    event.preventDefault();
    paste(text, corner);
  });
  const isOnCanvas = ({ target }: Event): boolean =>
    target instanceof Element && target.closest('.react-flow') !== null;
  on('dragover', (event) => {
    const types = event.dataTransfer?.types ?? [];
    if (types.includes('Files') || (types.includes('text/plain') && isOnCanvas(event)))
      event.preventDefault();
  });
  on('drop', (event) => {
    const file = event.dataTransfer?.files[0];
    const text = isOnCanvas(event) && event.dataTransfer?.getData('text/plain');
    if (file) void openFile(file, isOnCanvas(event) ? under(event.clientX, event.clientY) : undefined);
    else if (text) paste(text, () => under(event.clientX, event.clientY));
    if (file ?? text) event.preventDefault();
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
