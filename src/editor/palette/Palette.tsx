import './palette.css';
import { Search } from 'lucide-react';
import { useState, type KeyboardEvent, type ReactElement } from 'react';
import { NODE_DRAG_TYPE } from '../canvas/placement.ts';
import { useCanvas } from '../canvas/use-canvas.ts';
import { familyStyle } from '../controls/family.ts';
import { pickFromPalette, usePaletteItems, type Item } from './items.ts';
import { searchItems } from './search.ts';

function Entry({ item: { key, label, help, family } }: { item: Item }): ReactElement {
  const canvas = useCanvas();
  return (
    <button
      type="button"
      className="palette-entry with-dot"
      style={familyStyle(family)}
      title={help}
      draggable
      onDragStart={(event) => event.dataTransfer.setData(NODE_DRAG_TYPE, key)}
      onClick={() => pickFromPalette(key, canvas)}
    >
      {label}
    </button>
  );
}

export function Palette(): ReactElement {
  const [query, setQuery] = useState('');
  const canvas = useCanvas();
  const found = searchItems(usePaletteItems(), query);
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key === 'Enter' && query.trim() && found.length > 0) pickFromPalette(found[0].key, canvas);
    if (event.key === 'Enter' || event.key === 'Escape') setQuery('');
  };
  const entries = (items: Item[]): ReactElement[] =>
    items.map((item) => <Entry key={item.key} item={item} />);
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
          : [...new Set(found.map((item) => item.section))].map((section) => (
              <section key={section}>
                <h3>{section}</h3>
                {entries(found.filter((item) => item.section === section))}
              </section>
            ))}
      </div>
    </aside>
  );
}
