import './palette.css';
import { Search } from 'lucide-react';
import { useState, type KeyboardEvent, type ReactElement } from 'react';
import { FAMILIES } from '../../../nodes/families.ts';
import { registry } from '../../../nodes/index.ts';
import type { NodeDefinition } from '../../graph/definition.ts';
import { INPUT } from '../../graph/document.ts';
import { NODE_DRAG_TYPE, usePlacement } from '../canvas/placement.ts';
import { familyStyle } from '../controls/family.ts';
import { add } from '../state/actions.ts';
import { useSession } from '../state/session.ts';
import { searchNodes } from './search.ts';

const ALL = [...registry.values()].toSorted((a, b) => a.label.localeCompare(b.label, 'en'));

function Entry({ definition: { type, label, help, family } }: { definition: NodeDefinition }): ReactElement {
  const { freeSpot } = usePlacement();
  return (
    <button
      type="button"
      className="palette-entry with-dot"
      style={familyStyle(family)}
      title={help}
      draggable
      onDragStart={(event) => event.dataTransfer.setData(NODE_DRAG_TYPE, type)}
      onClick={() => add(type, freeSpot())}
    >
      {label}
    </button>
  );
}

export function Palette(): ReactElement {
  const [query, setQuery] = useState('');
  const { freeSpot } = usePlacement();
  const inSubgraph = useSession((session) => session.trail.length > 0);
  const found = searchNodes(
    ALL.filter(({ type }) => inSubgraph || type !== INPUT),
    query,
  );
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key === 'Enter' && query.trim() && found.length > 0) add(found[0].type, freeSpot());
    if (event.key === 'Enter' || event.key === 'Escape') setQuery('');
  };
  const entries = (definitions: NodeDefinition[]): ReactElement[] =>
    definitions.map((definition) => <Entry key={definition.type} definition={definition} />);
  return (
    <aside className="palette nokey" aria-label="Palette">
      <label className="search">
        <Search size={14} aria-hidden />
        <input
          type="search"
          aria-label="Search nodes"
          placeholder="Search nodes"
          value={query}
          onChange={(event) => setQuery(event.target.value)}
          onKeyDown={onKeyDown}
        />
      </label>
      <div className="palette-list">
        {found.length === 0 && (
          <p className="help">No node matches. Try another word, such as “noise” or “blur”.</p>
        )}
        {query.trim()
          ? entries(found)
          : Object.entries(FAMILIES).map(([family, { label }]) => (
              <section key={family}>
                <h3>{label}</h3>
                {entries(found.filter((definition) => definition.family === family))}
              </section>
            ))}
      </div>
    </aside>
  );
}
