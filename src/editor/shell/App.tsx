import './shell.css';
import { ReactFlowProvider } from '@xyflow/react';
import type { ReactElement } from 'react';
import { Group, Panel, Separator } from 'react-resizable-panels';
import { Breeder } from '../breeder/Breeder.tsx';
import { Canvas } from '../canvas/Canvas.tsx';
import { ExpressionDialog } from '../expression/ExpressionDialog.tsx';
import { ExportDialog } from '../files/ExportDialog.tsx';
import { ImportDialog } from '../files/ImportDialog.tsx';
import { Gallery } from '../gallery/Gallery.tsx';
import { Inspector } from '../inspector/Inspector.tsx';
import { Palette } from '../palette/Palette.tsx';
import { useSession } from '../state/session.ts';
import { MapSearchDialog } from '../strategy/MapSearchDialog.tsx';
import { Viewport } from '../viewport/Viewport.tsx';
import { Notices } from './Notices.tsx';
import { usePageEvents } from './page-events.ts';
import { TopBar } from './TopBar.tsx';

function Workspace(): ReactElement {
  usePageEvents();
  return (
    <main className="workspace">
      <Palette />
      <Group orientation="vertical">
        <Panel defaultSize="50%" minSize={120}>
          <Viewport />
        </Panel>
        <Separator className="separator" aria-label="Resize the viewport" />
        <Panel minSize={120}>
          <Canvas />
        </Panel>
      </Group>
      <Inspector />
    </main>
  );
}

export function App(): ReactElement {
  const dialog = useSession((session) => session.dialog);
  const importing = useSession((session) => session.importing);
  const selected = useSession((session) => session.selection.at(-1));
  return (
    <ReactFlowProvider>
      <TopBar />
      <Workspace />
      {dialog === 'export' && <ExportDialog />}
      {dialog === 'expression' && <ExpressionDialog />}
      {dialog === 'breeder' && <Breeder />}
      {dialog === 'gallery' && <Gallery />}
      {dialog === 'maps' && selected !== undefined && <MapSearchDialog id={selected} />}
      {dialog === 'import' && importing && <ImportDialog key={importing.file.name} request={importing} />}
      <Notices />
    </ReactFlowProvider>
  );
}
