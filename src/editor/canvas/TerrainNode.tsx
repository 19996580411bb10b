import type { NodeProps } from '@xyflow/react';
import { CircleAlert, CircleArrowUp } from 'lucide-react';
import { memo, type ReactElement } from 'react';
import { isPort, type GraphNode } from '../../graph/document.ts';
import { familyStyle } from '../controls/family.ts';
import { brief, duration } from '../controls/format.ts';
import { noteOf, thumbnails, usePreview } from '../preview/store.ts';
import { signaturesIn } from '../state/document.ts';
import { useNode, useShown } from '../state/session.ts';
import { outdatedAmong } from '../state/updates.ts';
import { Ports } from './Ports.tsx';
import { ThumbnailImage } from './ThumbnailImage.tsx';

function Thumbnail({ id, node, ranged }: { id: string; node: GraphNode; ranged: boolean }): ReactElement {
  const { key, busy = true, draft, problem, atFault } = usePreview(id) ?? {};
  const { extent, milliseconds, structure } = thumbnails.peek(key ?? '') ?? {};
  const note = noteOf(node, key);
  return (
    <>
      <div className={`thumbnail ${atFault ? 'at-fault' : ''}`} aria-busy={busy}>
        {problem ? (
          <p title={problem}>
            {atFault && <CircleAlert size={16} aria-hidden />}
            {problem}
          </p>
        ) : (
          <ThumbnailImage pictureKey={key} />
        )}
        {note && !problem && <small>{note}</small>}
      </div>
      <footer>
        <span title={structure ? undefined : 'The lowest and highest height'}>
          {draft
            ? 'Draft'
            : (structure?.size ?? (ranged && extent && `${brief(extent[0])} to ${brief(extent[1])}`))}
        </span>
        {milliseconds !== undefined && !problem && (
          <span title="The time that it took for this preview">{duration(milliseconds)}</span>
        )}
      </footer>
    </>
  );
}

function Body({ id }: { id: string }): ReactElement | null {
  const node = useNode(id);
  const signature = useShown((_nodes, graph) => node && signaturesIn(graph)(node));
  const outdated = useShown((_nodes, graph) => outdatedAmong(graph, [id]).length > 0);
  if (!node) return null;
  const title =
    node.label ??
    (signature && isPort(node.type) ? `${signature.label}: ${id}` : (signature?.label ?? node.type));
  return (
    <div
      className={`node ${signature ? '' : 'unknown'} ${node.bypassed ? 'bypassed' : ''} ${node.collapsed ? 'collapsed' : ''}`}
      style={familyStyle(signature?.family)}
    >
      <header
        title={`${title} (${id})${outdated ? '. A newer version exists: select it to see what changes.' : ''}`}
      >
        {outdated && <CircleArrowUp size={13} aria-label="A newer version exists" />}
        {title}
      </header>
      <div className="node-body">
        <Ports id={id} node={node} signature={signature} />
        <Thumbnail
          id={id}
          node={node}
          ranged={Object.values(signature?.outputs ?? {})[0]?.type !== 'colour'}
        />
      </div>
      {node.note && !node.collapsed && <p className="node-note">{node.note}</p>}
    </div>
  );
}

/** React Flow passes the position too, which changes on every frame of a drag and does not concern the body. */
export const TerrainNode = memo<NodeProps>(Body, (before, now) => before.id === now.id);
