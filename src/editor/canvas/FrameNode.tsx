import { NodeResizeControl, type NodeProps } from '@xyflow/react';
import { memo, type ReactElement } from 'react';
import { editNode } from '../state/actions.ts';
import { useNode } from '../state/session.ts';

/** A titled area behind some nodes, or with nothing in it a note. It is dragged by its text. */
function Body({ id }: { id: string }): ReactElement | null {
  const node = useNode(id);
  if (!node) return null;
  return (
    <div className="frame">
      <div className="frame-text">
        {node.label && <strong>{node.label}</strong>}
        <p>{node.note ?? (node.label ? '' : 'Write its note in the inspector.')}</p>
      </div>
      <NodeResizeControl
        minWidth={120}
        minHeight={60}
        onResizeEnd={(_event, { width, height }) =>
          editNode(id, (draft) => (draft.size = [Math.round(width), Math.round(height)]))
        }
      />
    </div>
  );
}

export const FrameNode = memo<NodeProps>(Body, (before, now) => before.id === now.id);
