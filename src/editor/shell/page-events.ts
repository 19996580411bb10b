// Shortcuts, the clipboard and dropped files.
import { useEffect } from 'react';
import { registry } from '../../../nodes/index.ts';
import { writeGraph } from '../../graph/write.ts';
import { nearestFree } from '../canvas/placement.ts';
import { useCanvas, type CanvasControls } from '../canvas/use-canvas.ts';
import { COMMANDS, isAvailable } from '../commands/commands.ts';
import { paste } from '../commands/paste.ts';
import { isControlsOwn, isTyping, keysOf } from '../controls/keys.ts';
import { openFiles } from '../files/open-files.ts';
import { remove, selectedFragment } from '../state/actions.ts';
import { useSession } from '../state/session.ts';
import { droppedHandle } from '../storage/disk.ts';

/** The browser's own events serve these, which need no permission. */
const BY_CLIPBOARD_EVENT = ['Mod+C', 'Mod+V'];

function isForCanvas(event: Event): boolean {
  return !isTyping(event) && !useSession.getState().dialog;
}

function onKeyDown(event: KeyboardEvent, canvas: CanvasControls): void {
  const keys = keysOf(event);
  const command = COMMANDS.find((other) => other.keys?.includes(keys));
  // A dialog or menu that has just closed on this Escape has marked it.
  if (!command || BY_CLIPBOARD_EVENT.includes(keys) || event.defaultPrevented) return;
  // Saving takes what is being typed along; the browser's own Save would be of no use.
  if (keys === 'Mod+S' && isTyping(event)) (event.target as HTMLElement).blur();
  else if (!isForCanvas(event) || isControlsOwn(event, keys)) return;
  event.preventDefault();
  if (isAvailable(command)) command.run(canvas);
}

function onCopy(event: ClipboardEvent): void {
  const { selection } = useSession.getState();
  if (!isForCanvas(event) || selection.length === 0 || String(getSelection())) return;
  event.preventDefault();
  event.clipboardData?.setData('text/plain', writeGraph(selectedFragment(), registry));
  if (event.type === 'cut') remove(selection);
}

function listen(canvas: CanvasControls, signal: AbortSignal): void {
  const on = <Name extends keyof DocumentEventMap>(
    name: Name,
    listener: (event: DocumentEventMap[Name]) => unknown,
  ): void => document.addEventListener(name, listener, { signal });
  on('keydown', (event) => onKeyDown(event, canvas));
  on('copy', onCopy);
  on('cut', onCopy);
  on('paste', (event) => {
    const text = event.clipboardData?.getData('text/plain');
    if (!text || !isForCanvas(event)) return;
    // Or the text would land again, in the dialog that it may open.
    event.preventDefault();
    paste(text, canvas.spot);
  });
  const isOnCanvas = ({ target }: Event): boolean =>
    target instanceof Element && target.closest('.react-flow') !== null;
  on('dragover', (event) => {
    const types = event.dataTransfer?.types ?? [];
    if (types.includes('Files') || (types.includes('text/plain') && isOnCanvas(event)))
      event.preventDefault();
  });
  on('drop', (event) => {
    const { dataTransfer } = event;
    if (!dataTransfer) return;
    const [files, corner] = [
      [...dataTransfer.files],
      isOnCanvas(event) ? nearestFree(canvas.under(event.clientX, event.clientY)) : undefined,
    ];
    const text = dataTransfer.getData('text/plain');
    if (files.length > 0) void droppedHandle(dataTransfer).then((handle) => openFiles(files, handle, corner));
    else if (text && corner) paste(text, () => corner);
    if (files.length > 0 || (text && corner)) event.preventDefault();
  });
}

export function usePageEvents(): void {
  const canvas = useCanvas();
  useEffect(() => {
    const controller = new AbortController();
    listen(canvas, controller.signal);
    return () => controller.abort();
  }, [canvas]);
}
