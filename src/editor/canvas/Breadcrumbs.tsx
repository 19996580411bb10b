import { ChevronRight } from 'lucide-react';
import { Fragment, type ReactElement } from 'react';
import { nodesAt, scopesAlong } from '../../graph/edits.ts';
import { instancesOf } from '../../graph/expose.ts';
import { Button } from '../controls/Button.tsx';
import { signaturesIn, useDocument } from '../state/document.ts';
import { useSession } from '../state/session.ts';
import { leaveTo } from '../state/subgraphs.ts';

export function Breadcrumbs(): ReactElement {
  const { graph, name } = useDocument((history) => history.present);
  const trail = useSession((session) => session.trail);
  const scopes = scopesAlong(graph, trail);
  const labels = scopes.map((_scope, depth) => {
    const node = nodesAt(graph, scopes[depth - 1])[trail[depth]];
    return node.label ?? signaturesIn(graph)(node)?.label;
  });
  const uses = instancesOf(graph, scopes.at(-1) ?? '').length;
  return (
    <nav className="breadcrumbs" aria-label="Subgraphs entered">
      {[name, ...labels].map((label, depth) => (
        <Fragment key={depth}>
          {depth > 0 && <ChevronRight size={13} aria-hidden />}
          <Button aria-current={depth === labels.length} onClick={() => leaveTo(depth)}>
            {label}
          </Button>
        </Fragment>
      ))}
      <span className="help">
        {uses > 1 ? `Changes here reach all ${uses} nodes of this subgraph. ` : ''}Esc goes back out.
      </span>
    </nav>
  );
}
