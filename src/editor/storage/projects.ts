// The projects in this browser. Every write names the revision that it builds on, so two tabs cannot write over each other.
import { database, putAside } from './database.ts';
import { isInUse } from './rasters.ts';

export interface Project {
  /** A graph file, with references in place of its imported heightmaps. */
  text: string;
  name: string;
  served: boolean;
  /** With a served file: the graph that it held when last read or written. */
  base?: string;
  /** New with every write. */
  revision?: string;
  /** Milliseconds since 1970. */
  updated?: number;
  deleted?: number;
  /** Opened, and never changed. It is dropped when another takes its place. */
  untouched?: boolean;
}

export interface Version {
  text: string;
  updated: number;
}

/** The first project's. Those of the others start with "project:". */
export const FIRST_KEY = 'autosave';

const MOST_VERSIONS = 30;
/** These are never thinned out. */
const NEWEST_VERSIONS = 5;
/** Milliseconds: of work between two versions, and for which a deleted project can be restored. */
const VERSION_EVERY = 2 * 60 * 1000;
const KEPT_DELETED = 30 * 24 * 60 * 60 * 1000;

/** Stands in the list for a project that the browser fails to read, so that it hides no other. */
const UNREADABLE: Project = { text: '', name: 'unreadable', served: false };

function token(): string {
  return [Date.now(), ...crypto.getRandomValues(new Uint32Array(2))]
    .map((part) => part.toString(36))
    .join('-');
}

export function newProjectKey(): string {
  return `project:${token()}`;
}

export function readProject(key: string): Promise<Project | null> {
  return database.getItem<Project>(key);
}

/** The newest first, deleted ones too. */
export async function listProjects(): Promise<(Project & { key: string })[]> {
  const keys = (await database.keys()).filter((key) => key === FIRST_KEY || key.startsWith('project:'));
  const found = await Promise.all(
    keys.map(async (key) => {
      const project = await readProject(key).catch(() => UNREADABLE);
      return project === null ? [] : [{ ...project, key }];
    }),
  );
  return found.flat().toSorted((a, b) => (b.updated ?? 0) - (a.updated ?? 0));
}

/** The newest first. */
export async function versionsOf(key: string): Promise<Version[]> {
  return (await database.getItem<Version[]>(`versions:${key}`)) ?? [];
}

/** Of too many, the one that leaves the shortest gap goes, so that the old ones thin out and do not vanish. */
async function keepVersion(key: string, { text, updated = Date.now() }: Project): Promise<void> {
  const versions = await versionsOf(key);
  if (versions[0]?.text === text) return;
  versions.unshift({ text, updated });
  const gaps = versions
    .slice(NEWEST_VERSIONS - 1, -2)
    .map((newer, index) => newer.updated - versions[NEWEST_VERSIONS + index + 1].updated);
  if (versions.length > MOST_VERSIONS) versions.splice(NEWEST_VERSIONS + gaps.indexOf(Math.min(...gaps)), 1);
  await database.setItem(`versions:${key}`, versions);
}

/** When this tab last kept a version of each project. */
const versioned = new Map<string, number>();

/** Has the next write keep what it replaces as a version. */
export function versionNext(key: string): void {
  versioned.delete(key);
}

/** Locks need a secure page. On any other, the revision alone guards against other tabs. */
function exclusively<Result>(key: string, work: () => Promise<Result>): Promise<Result> {
  return navigator.locks?.request(`terraloom ${key}`, work) ?? work();
}

/** Returns the new revision; or nothing, if what is stored is not the revision `over`. */
export function writeProject(
  key: string,
  project: Project,
  over: string | undefined,
): Promise<string | undefined> {
  return exclusively(key, async () => {
    const stored = await readProject(key);
    if (stored && stored.revision !== over && stored.text !== project.text && !stored.untouched)
      return undefined;
    if (stored && stored.text !== project.text && Date.now() - (versioned.get(key) ?? 0) > VERSION_EVERY) {
      // The work itself matters more than its history, if there is room for only one.
      await keepVersion(key, stored).catch(() => undefined);
      versioned.set(key, Date.now());
    }
    const revision = token();
    await database.setItem<Project>(key, { ...project, revision, updated: Date.now() });
    return revision;
  });
}

/** Stores a project that comes from elsewhere, with its own dates. */
export async function addProject(project: Project, versions: Version[], picture?: string): Promise<void> {
  const key = newProjectKey();
  await database.setItem<Project>(key, { ...project, revision: token() });
  if (versions.length > 0) await database.setItem(`versions:${key}`, versions.slice(0, MOST_VERSIONS));
  if (picture) await database.setItem(`picture:${key}`, picture);
}

/** Changes a project's name or mark, and not its graph. */
export function amendProject(
  key: string,
  changes: Partial<Pick<Project, 'name' | 'deleted' | 'untouched'>>,
): Promise<void> {
  return exclusively(key, async () => {
    const stored = await readProject(key);
    if (stored) await database.setItem<Project>(key, { ...stored, ...changes });
  });
}

export function dropProject(key: string, wanted: (project: Project) => unknown): Promise<void> {
  return exclusively(key, async () => {
    const stored = await readProject(key);
    if (stored && wanted(stored))
      for (const prefix of ['', 'versions:', 'picture:']) await database.removeItem(prefix + key);
  });
}

/** Moves a project that cannot be opened out of the list, with its versions. Returns whether there was room. */
export async function putProjectAside(key: string, project: Project): Promise<boolean> {
  const versions = await versionsOf(key).catch(() => []);
  const kept = (await putAside(project)) && (versions.length === 0 || (await putAside(versions)));
  if (kept) await dropProject(key, () => true).catch(() => undefined);
  return kept;
}

/** Clears out projects that were deleted long ago, and heightmaps that nothing names. Call it only while no other tab is open. */
export async function sweepStorage(): Promise<void> {
  for (const { key } of await listProjects())
    await dropProject(key, ({ deleted }) => deleted && Date.now() - deleted > KEPT_DELETED);
  const keys = await database.keys();
  const unused = new Set(keys.filter((key) => key.startsWith('raster:')));
  for (const key of unused.size > 0 ? keys.filter((other) => !unused.has(other)) : []) {
    const content = JSON.stringify(await database.getItem(key));
    for (const raster of unused) if (content.includes(raster)) unused.delete(raster);
  }
  for (const key of unused) if (!isInUse(key)) await database.removeItem(key);
}
