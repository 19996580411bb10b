import type { ReactElement } from 'react';
import { registry } from '../../../nodes/index.ts';
import { idsOfType, INPUT, OUTPUT, type Subgraph } from '../../graph/document.ts';
import { renameNode, setLabel, subgraphAt } from '../../graph/edits.ts';
import { renameExposed } from '../../graph/expose.ts';
import { TextField } from '../controls/TextField.tsx';
import { edit, useDocument } from '../state/document.ts';

function Names({
  title,
  names,
  empty,
  onRename,
}: {
  title: string;
  names: string[];
  empty: string;
  onRename: (from: string, to: string) => void;
}): ReactElement {
  return (
    <section className="names">
      <h3>{title}</h3>
      {names.length === 0 && <p className="help">{empty}</p>}
      {names.map((name) => (
        <TextField
          key={name}
          aria-label={`Name of ${name}`}
          value={name}
          onCommit={(text) => onRename(name, text.trim())}
        />
      ))}
    </section>
  );
}

export function SubgraphInspector({ scope }: { scope: string }): ReactElement | null {
  const subgraph = useDocument(({ present }) => subgraphAt(present.graph, scope));
  if (!subgraph) return null;
  const renamePort = (from: string, to: string): unknown =>
    edit((graph) => renameNode(graph, scope, from, to, registry));
  return (
    <>
      <header>
        <h2>Subgraph</h2>
        <p className="help">How it looks from outside: its label, ports and parameters.</p>
        <label className="param-row">
          <span>Label</span>
          <TextField
            value={subgraph.label ?? ''}
            placeholder={scope}
            onCommit={(text) => edit((graph) => setLabel(subgraphAt(graph, scope) as Subgraph, text))}
          />
        </label>
      </header>
      <Names
        title="Inputs"
        names={idsOfType(subgraph.nodes, INPUT)}
        empty="Add an Input node to make one."
        onRename={renamePort}
      />
      <Names
        title="Outputs"
        names={idsOfType(subgraph.nodes, OUTPUT)}
        empty="Add an Output node to make one."
        onRename={renamePort}
      />
      <Names
        title="Parameters"
        names={Object.keys(subgraph.params ?? {})}
        empty="Select a node, point at a parameter and press the arrow beside it."
        onRename={(from, to) => edit((graph) => renameExposed(graph, scope, from, to, registry))}
      />
    </>
  );
}
