import './projects.css';
import { Archive, ArchiveRestore, Copy, History, Trash2, Undo2 } from 'lucide-react';
import { useCallback, useEffect, useState, type ReactElement } from 'react';
import { Button } from '../controls/Button.tsx';
import { Modal } from '../controls/Modal.tsx';
import { TextField } from '../controls/TextField.tsx';
import { notifyFailure } from '../state/notices.ts';
import { closeDialog } from '../state/session.ts';
import { pickFile } from '../storage/disk.ts';
import { usePersistence } from '../storage/persistence.ts';
import { isLocal } from '../storage/ports.ts';
import { amendProject, versionsOf, type Version } from '../storage/projects.ts';
import {
  deleteProject,
  duplicateProject,
  listForDialog,
  renameProject,
  restoreVersion,
  type Listed,
} from './actions.ts';
import { openKey } from './autosave.ts';
import { backUp, BACKUP_EXTENSION, onRestored, restore } from './backups.ts';
import { openProject } from './opening.ts';

function when(time: number | undefined): string {
  return time === undefined
    ? 'Earlier'
    : new Date(time).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
}

type Act = (work: Promise<unknown>) => void;

function Versions({ project, act }: { project: Listed; act: Act }): ReactElement {
  const [versions, setVersions] = useState<Version[]>();
  useEffect(() => void versionsOf(project.key).then(setVersions, () => setVersions([])), [project.key]);
  return (
    <div className="versions">
      {versions?.length === 0 && <p className="help">None yet. One is kept for every few minutes of work.</p>}
      {versions?.map((version) => (
        <Button
          key={version.updated}
          className="outlined"
          title="Go back to this version"
          onClick={() => act(restoreVersion(project, version))}
        >
          {when(version.updated)}
        </Button>
      ))}
    </div>
  );
}

function Card({ project, all, act }: { project: Listed; all: Listed[]; act: Act }): ReactElement {
  const { key, name, picture, updated } = project;
  const [showsVersions, showVersions] = useState(false);
  return (
    <li aria-label={name} aria-current={key === openKey()}>
      <button
        type="button"
        className="project-picture"
        aria-label={`Open ${name}`}
        onClick={() => act(openProject(key).then(closeDialog))}
      >
        {picture?.startsWith('data:image/') && <img src={picture} alt="" />}
      </button>
      <TextField
        aria-label="Project name"
        value={String(name)}
        onCommit={(text) => text.trim() && act(renameProject(project, text.trim()))}
      />
      <div className="param-row">
        <span className="help">{key === openKey() ? 'Open now' : when(updated)}</span>
        <Button
          icon={History}
          label="Earlier versions"
          aria-expanded={showsVersions}
          onClick={() => showVersions(!showsVersions)}
        />
        <Button icon={Copy} label="Duplicate" onClick={() => act(duplicateProject(project))} />
        <Button icon={Trash2} label="Delete" onClick={() => act(deleteProject(project, all))} />
      </div>
      {showsVersions && <Versions project={project} act={act} />}
    </li>
  );
}

const SAFETY = {
  granted: 'This browser has agreed to keep them until you clear its data.',
  refused:
    'This browser has not agreed to keep them: it may clear them when the disk fills, or after a time away.',
  unasked: "Clearing this browser's data clears them.",
};

function Backups(): ReactElement {
  const answer = usePersistence((state) => state.answer ?? 'unasked');
  return (
    <div className={`backups ${answer}`}>
      <p>{`${SAFETY[answer]} A backup is one file with every project and your library.`}</p>
      <Button
        icon={ArchiveRestore}
        className="outlined"
        title="Add a backup's projects to these. Nothing is replaced."
        onClick={() => pickFile(BACKUP_EXTENSION, restore)}
      >
        Restore a backup
      </Button>
      <Button icon={Archive} primary onClick={backUp}>
        Back up all
      </Button>
    </div>
  );
}

export function ProjectsDialog(): ReactElement {
  const [projects, setProjects] = useState<Listed[]>([]);
  const act = useCallback<Act>(
    (work) =>
      void work
        .then(listForDialog)
        .then(setProjects, (error: unknown) =>
          notifyFailure('The projects could not be read or changed.', error),
        ),
    [],
  );
  // Again after each restore, which may come from a file dropped on the page.
  useEffect(() => {
    act(Promise.resolve());
    return onRestored(() => act(Promise.resolve()));
  }, [act]);
  const deleted = projects.filter((project) => project.deleted);
  return (
    <Modal
      className="projects"
      title="Projects"
      description={`They are kept in this browser as you work, for the address ${location.host}. Another ${isLocal ? 'port or address' : 'address'} has a list of its own.`}
    >
      <Backups />
      <ul>
        {projects
          .filter((project) => !project.deleted)
          .map((project) => (
            <Card key={project.key} project={project} all={projects} act={act} />
          ))}
      </ul>
      {deleted.length > 0 && (
        <section>
          <h3>Deleted, and kept for 30 days</h3>
          {deleted.map(({ key, name }) => (
            <Button
              key={key}
              icon={Undo2}
              onClick={() => act(amendProject(key, { deleted: undefined }))}
            >{`Restore ${name}`}</Button>
          ))}
        </section>
      )}
    </Modal>
  );
}
