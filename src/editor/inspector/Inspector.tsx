import './inspector.css';
import type { ReactElement } from 'react';
import { useSession } from '../state/session.ts';
import { NodeInspector } from './NodeInspector.tsx';
import { WorldInspector } from './WorldInspector.tsx';

export function Inspector(): ReactElement {
  const id = useSession((session) => session.selection.at(-1));
  return (
    <aside className="inspector nokey" aria-label="Inspector">
      {id === undefined ? <WorldInspector /> : <NodeInspector key={id} id={id} />}
    </aside>
  );
}
