import './library.css';
import { Dna, Download, FolderOpen, Plus, Trash2, Upload } from 'lucide-react';
import type { ReactElement } from 'react';
import { usePlacement } from '../canvas/placement.ts';
import { Button } from '../controls/Button.tsx';
import { TextField } from '../controls/TextField.tsx';
import { insertEntry } from '../library/actions.ts';
import {
  exportLibrary,
  graphIn,
  importLibrary,
  removeEntry,
  storeEntry,
  useLibrary,
  type Entry,
} from '../library/store.ts';
import { Picture } from '../preview/Picture.tsx';
import { DRAFT, usePortrait } from '../preview/portraits.ts';
import { openGraph, readForEditing } from '../projects/opening.ts';
import { notifyFailure } from '../state/notices.ts';
import { closeDialog } from '../state/session.ts';
import { pickFile } from '../storage/disk.ts';
import { breedFromLibrary } from './starts.ts';

/** Whole, with its world and colours. */
function open({ name, text }: Entry): void {
  try {
    openGraph(readForEditing(text), name);
    closeDialog();
  } catch (error) {
    notifyFailure(`${name} was not opened.`, error);
  }
}

function Row({ entry }: { entry: Entry }): ReactElement {
  const { freeSpot } = usePlacement();
  const { portrait, problem } = usePortrait({
    key: entry.key,
    graph: () => graphIn(entry),
    qualities: [DRAFT],
  });
  return (
    <li title={problem}>
      <Picture className="library-map" pictureKey={portrait && entry.key} find={() => portrait?.relief} />
      <TextField
        aria-label="Name in the library"
        value={entry.name}
        onCommit={(name) => storeEntry({ ...entry, name })}
      />
      <div>
        <Button icon={Dna} label={`Breed from ${entry.name}`} onClick={() => breedFromLibrary(entry)} />
        <Button icon={FolderOpen} label={`Open ${entry.name} as a project`} onClick={() => open(entry)} />
        <Button
          icon={Plus}
          label={`Add ${entry.name} to the graph`}
          onClick={() => insertEntry(entry, freeSpot()) && closeDialog()}
        />
        <Button icon={Trash2} label={`Remove ${entry.name}`} onClick={() => removeEntry(entry)} />
      </div>
    </li>
  );
}

export function LibraryPanel(): ReactElement {
  const entries = useLibrary((library) => library.entries);
  return (
    <>
      <div className="button-row">
        <Button
          className="outlined"
          icon={Upload}
          title="A library, a graph or a .tp file"
          onClick={() => pickFile('.json,.tp', importLibrary)}
        >
          Import
        </Button>
        <Button className="outlined" icon={Download} disabled={entries.length === 0} onClick={exportLibrary}>
          Export library
        </Button>
      </div>
      {entries.length === 0 && (
        <p className="help">
          Star a terrain, or save a subgraph from the inspector, to keep it here and in the palette.
        </p>
      )}
      <ul className="library">
        {entries.toReversed().map((entry) => (
          <Row key={entry.key} entry={entry} />
        ))}
      </ul>
    </>
  );
}
