import {
  CodeXml,
  Command as CommandIcon,
  Dna,
  Download,
  FilePlus,
  FolderOpen,
  LibraryBig,
  Mountain,
  Pause,
  Play,
  Redo2,
  Save,
  Share2,
  SquareFunction,
  SunMoon,
  Undo2,
} from 'lucide-react';
import type { ReactElement } from 'react';
import { openBreeder } from '../breeder/entry.tsx';
import { Button } from '../controls/Button.tsx';
import { shortcut } from '../controls/keys.ts';
import { chooseAndOpen } from '../files/open-files.ts';
import { useAutosave } from '../projects/autosave.ts';
import { openEmpty } from '../projects/opening.ts';
import { save } from '../projects/saving.ts';
import { redoEdit, undoEdit, useDocument } from '../state/document.ts';
import { useSession } from '../state/session.ts';
import { switchTheme } from '../state/theme.ts';
import { usePersistence } from '../storage/persistence.ts';

const STATUS = { saved: 'Kept in this browser', saving: 'Keeping…', failed: 'Not kept: save a file' };

function Autosave(): ReactElement {
  const status = useAutosave((state) => state.status);
  const isAtRisk = usePersistence(({ answer }) => answer === 'refused');
  return (
    <span className={`autosave ${status}`}>
      <span>{STATUS[status]}</span>
      {isAtRisk && status !== 'failed' && (
        <button
          type="button"
          title="This browser has not agreed to keep your projects for good. Click to make a backup."
          onClick={() => useSession.setState({ dialog: 'projects' })}
        >
          It may be cleared
        </button>
      )}
    </span>
  );
}

export function TopBar(): ReactElement {
  const name = useDocument(({ present }) => present.name);
  const canUndo = useDocument(({ past }) => past.length > 0);
  const canRedo = useDocument(({ future }) => future.length > 0);
  const paused = useSession((session) => session.paused);
  return (
    <header className="top-bar">
      <h1>
        <img src="icon.svg" alt="" width={22} height={22} />
        Terraloom
      </h1>
      <Button icon={FilePlus} label="New" onClick={openEmpty} />
      <Button
        icon={FolderOpen}
        label="Open"
        title={`Open or import a file (${shortcut('O')})`}
        onClick={chooseAndOpen}
      />
      <Button icon={Save} label="Save" title={`Save as a file (${shortcut('S')})`} onClick={save} />
      <Button icon={LibraryBig} onClick={() => useSession.setState({ dialog: 'projects' })}>
        Projects
      </Button>
      <Button icon={Mountain} onClick={() => useSession.setState({ dialog: 'gallery' })}>
        Gallery
      </Button>
      <span className="rule" />
      <Button
        icon={Undo2}
        label="Undo"
        title={`Undo (${shortcut('Z')})`}
        disabled={!canUndo}
        onClick={undoEdit}
      />
      <Button
        icon={Redo2}
        label="Redo"
        title={`Redo (${shortcut('Shift+Z')})`}
        disabled={!canRedo}
        onClick={redoEdit}
      />
      <span className="rule" />
      <Button icon={SquareFunction} onClick={() => useSession.setState({ dialog: 'expression' })}>
        Expression
      </Button>
      <Button icon={Dna} title={shortcut('B')} onClick={openBreeder}>
        Breeder
      </Button>
      <span className="document-name">{name}</span>
      <Autosave />
      <Button
        icon={paused ? Play : Pause}
        label="Pause evaluation"
        title="Pause or resume evaluation (Shift+P)"
        aria-pressed={paused}
        onClick={() => useSession.setState({ paused: !paused })}
      />
      <Button icon={SunMoon} label="Switch the theme" onClick={switchTheme} />
      <Button
        icon={CommandIcon}
        label="Commands"
        title={`All commands and their keys (${shortcut('K')})`}
        onClick={() => useSession.setState({ dialog: 'commands' })}
      />
      <Button icon={Share2} onClick={() => useSession.setState({ dialog: 'share' })}>
        Share
      </Button>
      <Button
        icon={CodeXml}
        className="if-wide"
        label="Export as code"
        onClick={() => useSession.setState({ dialog: 'code' })}
      />
      <Button
        icon={Download}
        primary
        title={shortcut('E')}
        onClick={() => useSession.setState({ dialog: 'export' })}
      >
        Export
      </Button>
    </header>
  );
}
