// The dialog that is open. The larger ones are loaded when they are first used.
import { Component, lazy, Suspense, type ReactElement, type ReactNode } from 'react';
import { BreederDialog } from '../breeder/entry.tsx';
import { AddFinder, CommandFinder, WireFinder } from '../commands/finders.tsx';
import { Gallery } from '../gallery/Gallery.tsx';
import { notifyFailure } from '../state/notices.ts';
import { closeDialog, useSession } from '../state/session.ts';

const Code = lazy(async () => ({ default: (await import('../code/CodeDialog.tsx')).CodeDialog }));
const Expression = lazy(async () => ({
  default: (await import('../expression/ExpressionDialog.tsx')).ExpressionDialog,
}));
const Export = lazy(async () => ({ default: (await import('../files/ExportDialog.tsx')).ExportDialog }));
const Import = lazy(async () => ({ default: (await import('../files/ImportDialog.tsx')).ImportDialog }));
const MapSearch = lazy(async () => ({
  default: (await import('../strategy/MapSearchDialog.tsx')).MapSearchDialog,
}));
const Projects = lazy(async () => ({
  default: (await import('../projects/ProjectsDialog.tsx')).ProjectsDialog,
}));
const Share = lazy(async () => ({ default: (await import('../projects/ShareDialog.tsx')).ShareDialog }));

/** A dialog that fails, as when the site has been replaced since the page was loaded, must not take the editor with it. */
class Guard extends Component<{ children: ReactNode }, { failed?: boolean }> {
  override state: { failed?: boolean } = {};

  static getDerivedStateFromError(): { failed: boolean } {
    return { failed: true };
  }

  override componentDidCatch(error: unknown): void {
    closeDialog();
    notifyFailure('That did not open. Reload the page; your work is kept.', error);
  }

  override render(): ReactNode {
    return this.state.failed ? null : this.props.children;
  }
}

export function Dialogs(): ReactElement {
  const dialog = useSession((session) => session.dialog);
  const importing = useSession((session) => session.importing);
  const selected = useSession((session) => session.selection.at(-1));
  return (
    <Guard key={dialog}>
      <Suspense>
        {dialog === 'add' && <AddFinder />}
        {dialog === 'wire' && <WireFinder />}
        {dialog === 'commands' && <CommandFinder />}
        {dialog === 'gallery' && <Gallery />}
        {dialog === 'export' && <Export />}
        {dialog === 'code' && <Code />}
        {dialog === 'expression' && <Expression />}
        {dialog === 'breeder' && <BreederDialog />}
        {dialog === 'projects' && <Projects />}
        {dialog === 'share' && <Share />}
        {dialog === 'maps' && selected !== undefined && <MapSearch id={selected} />}
        {dialog === 'import' && importing && <Import key={importing.file.name} request={importing} />}
      </Suspense>
    </Guard>
  );
}
