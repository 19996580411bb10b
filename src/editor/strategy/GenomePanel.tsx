import { Swords } from 'lucide-react';
import type { ReactElement } from 'react';
import { SUBGRAPH } from '../../graph/document.ts';
import { Button } from '../controls/Button.tsx';
import { useNode, useSession } from '../state/session.ts';

export function GenomePanel(): ReactElement {
  const isOwn = useNode(useSession((session) => session.selection.at(-1)) ?? '')?.type !== SUBGRAPH;
  if (!isOwn) return <p className="help">Enter the subgraph to search for another map.</p>;
  return (
    <div className="button-row">
      <Button className="outlined" icon={Swords} onClick={() => useSession.setState({ dialog: 'maps' })}>
        Search for maps
      </Button>
    </div>
  );
}
