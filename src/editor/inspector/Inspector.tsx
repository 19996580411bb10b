import './inspector.css';
import type { ReactElement } from 'react';
import { scopesAlong } from '../../graph/edits.ts';
import { useDocument } from '../state/document.ts';
import { useSession } from '../state/session.ts';
import { NodeInspector } from './NodeInspector.tsx';
import { SubgraphInspector } from './SubgraphInspector.tsx';
import { WorldInspector } from './WorldInspector.tsx';

export function Inspector(): ReactElement {
  const id = useSession((session) => session.selection.at(-1));
  const trail = useSession((session) => session.trail);
  const scope = useDocument(({ present }) => scopesAlong(present.graph, trail).at(-1));
  const general = scope === undefined ? <WorldInspector /> : <SubgraphInspector scope={scope} />;
  // The key starts each node afresh, scrolled to its title.
  return (
    <aside key={[...trail, id].join('.')} className="inspector nokey" aria-label="Inspector">
      {id === undefined ? general : <NodeInspector id={id} />}
    </aside>
  );
}
