import { Layers, Pin } from 'lucide-react';
import type { ReactElement } from 'react';
import { isPort, own } from '../../graph/document.ts';
import { Button } from '../controls/Button.tsx';
import { brief } from '../controls/format.ts';
import { useView, view } from '../preview/store.ts';
import { signaturesIn } from '../state/document.ts';
import { togglePin, useNode, useSession, useShown } from '../state/session.ts';

/** Which output of the selected node is shown. */
function PortChoice({ id }: { id: string }): ReactElement | null {
  const node = useNode(id);
  const signature = useShown((_nodes, graph) => node && signaturesIn(graph)(node));
  const port = useSession((session) => session.port);
  const outputs = Object.entries(signature?.outputs ?? {});
  if (outputs.length < 2) return null;
  return (
    <select
      aria-label="Output shown"
      value={port ?? outputs[0][0]}
      onChange={(event) => useSession.setState({ port: event.target.value })}
    >
      {outputs.map(([name, { label }]) => (
        <option key={name} value={name}>
          {label}
        </option>
      ))}
    </select>
  );
}

export function Caption(): ReactElement | null {
  const { node, draped, key, draft, progress } = useView();
  const selected = useSession((session) => session.selection.at(-1));
  const pinned = useSession((session) => session.pinned);
  const label = useShown((nodes, graph) => {
    const titleOf = (id: string): string => {
      const shown = own(nodes, id);
      return (
        shown?.label ?? (shown && !isPort(shown.type) ? signaturesIn(graph)(shown)?.label : undefined) ?? id
      );
    };
    return [draped, node].flatMap((id) => (id === undefined ? [] : titleOf(id))).join(' on ');
  });
  const metres = useView((state) => state.world.height);
  const relief = key === undefined ? undefined : view.relief;
  if (node === undefined) return null;
  return (
    <div className="caption" aria-busy={draft || progress !== undefined}>
      <Button
        icon={Pin}
        label="Pin the preview"
        title="Keep showing this node while you edit others (P)"
        aria-pressed={pinned !== undefined}
        onClick={() => togglePin(node)}
      />
      <strong>{label}</strong>
      {selected !== undefined && <PortChoice id={selected} />}
      {pinned && selected !== undefined && selected !== pinned.node && (
        <Button
          icon={Layers}
          label="Drape the selected node over the pinned one"
          aria-pressed={draped !== undefined}
          onClick={() => useSession.setState({ drape: draped === undefined })}
        />
      )}
      {relief?.structure && <span>{relief.structure.size}</span>}
      {relief && !relief.structure && (
        <span>{`${brief(relief.extent[0] * metres)} to ${brief(relief.extent[1] * metres)} m${relief.fitted ? ', scaled to fit' : ''}`}</span>
      )}
      {draft && <span className="badge">Draft</span>}
      {progress !== undefined && <progress value={progress} aria-label="Computing" />}
    </div>
  );
}
