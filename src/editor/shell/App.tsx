import './shell.css';
import { ReactFlowProvider } from '@xyflow/react';
import type { ReactElement } from 'react';
import { Group, Panel, Separator } from 'react-resizable-panels';
import { Canvas } from '../canvas/Canvas.tsx';
import { Inspector } from '../inspector/Inspector.tsx';
import { addFromPalette } from '../palette/items.ts';
import { Palette } from '../palette/Palette.tsx';
import { Viewport } from '../viewport/Viewport.tsx';
import { Banners } from './Banners.tsx';
import { Dialogs } from './Dialogs.tsx';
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
          <div className="lower">
            <Banners />
            <Canvas onDropItem={addFromPalette} />
          </div>
        </Panel>
      </Group>
      <Inspector />
    </main>
  );
}

export function App(): ReactElement {
  return (
    <ReactFlowProvider>
      <TopBar />
      <Workspace />
      <Dialogs />
      <Notices />
    </ReactFlowProvider>
  );
}
