// Copies the projects and the library out of this browser's storage, and into it. Restoring only ever adds.
import { fingerprintOf } from '../../graph/forms/raster.ts';
import { readBackup, writeBackup, type BackupRecord } from './backup-file.ts';
import { database, stamp } from './database.ts';
import { addProject, listProjects, readProject, versionsOf, type Project } from './projects.ts';
import { rasterKeysIn, storeRaster } from './rasters.ts';

type RecordOf<Kind> = Extract<BackupRecord, { kind: Kind }>;

export interface Tally {
  projects: number;
  /** Of the library. */
  entries: number;
}

async function keysFrom(prefix: string): Promise<string[]> {
  return (await database.keys()).filter((key) => key.startsWith(prefix)).toSorted();
}

/** Those of `terraloom edit FILE` that hold edits which the file lacks. */
async function unsavedEdits(): Promise<(Project & { key: string })[]> {
  const found = [];
  for (const key of await keysFrom('autosave:')) {
    const project = await readProject(key).catch(() => null);
    if (project && project.text !== project.base)
      found.push({ ...project, key, name: `${project.name} (unsaved edits)` });
  }
  return found;
}

async function* storedProjects(unreadable: string[]): AsyncGenerator<BackupRecord> {
  const given = new Set<string>();
  for (const project of [...(await listProjects()), ...(await unsavedEdits())]) {
    const { key, name, text, updated, deleted, untouched } = project;
    if (untouched) continue;
    if (!text) {
      unreadable.push(key);
      continue;
    }
    const versions = await versionsOf(key).catch(() => []);
    // Heightmaps come before the project that names them, so a restore that stops early leaves whole projects.
    for (const raster of [project, ...versions].flatMap((version) => rasterKeysIn(version.text))) {
      if (given.has(raster)) continue;
      given.add(raster);
      const data = await database.getItem<string>(raster).catch(() => null);
      if (data) yield { kind: 'heightmap', key: raster, data };
      else unreadable.push(raster);
    }
    const picture = (await database.getItem<string>(`picture:${key}`).catch(() => null)) ?? undefined;
    yield { kind: 'project', name: String(name), text, updated, deleted, picture, versions };
  }
}

async function* storedEntries(unreadable: string[]): AsyncGenerator<RecordOf<'library'>> {
  for (const key of await keysFrom('library:')) {
    const entry = await database.getItem<RecordOf<'library'>['entry']>(key).catch(() => null);
    if (entry) yield { kind: 'library', key, entry };
    else unreadable.push(key);
  }
}

/** `unkept` is work that the storage has refused. `unreadable` counts the stored values that had to be left out. */
export async function makeBackup(
  unkept: readonly { name: string; text: string }[],
): Promise<Tally & { file: Blob; unreadable: number }> {
  const tally = { projects: 0, entries: 0 };
  const unreadable: string[] = [];
  async function* records(): AsyncGenerator<BackupRecord> {
    const updated = Date.now();
    const given = unkept.map((work): BackupRecord => ({ kind: 'project', ...work, updated, versions: [] }));
    for (const source of [given, storedProjects(unreadable), storedEntries(unreadable)]) {
      try {
        for await (const record of source) {
          if (record.kind === 'project' && !record.deleted) tally.projects++;
          if (record.kind === 'library') tally.entries++;
          yield record;
        }
      } catch (error) {
        if (unkept.length === 0) throw error;
        unreadable.push('');
      }
    }
  }
  return { file: await writeBackup(records()), ...tally, unreadable: unreadable.length };
}

/** Returns whether it was added. `here` is what the storage held before. */
async function restoreProject(record: RecordOf<'project'>, here: readonly Project[]): Promise<boolean> {
  const { name, text, updated, deleted, picture, versions } = record;
  const rivals = here.filter((other) => !other.untouched && (deleted || !other.deleted));
  const copy = `${name} (from backup)`;
  if (rivals.some((other) => other.text === text && [name, copy].includes(other.name))) return false;
  const isTaken = rivals.some((other) => other.name === name);
  await addProject({ name: isTaken ? copy : name, text, served: false, updated, deleted }, versions, picture);
  return true;
}

/** Returns whether it was added. `texts` are those of the library's entries. */
async function restoreEntry({ key, entry }: RecordOf<'library'>, texts: Set<string>): Promise<boolean> {
  if (texts.has(entry.text)) return false;
  const isTaken = (await database.keys()).includes(key);
  await database.setItem(isTaken ? `${key}-${stamp()}` : key, entry);
  texts.add(entry.text);
  return true;
}

export interface Restored extends Tally {
  /** Projects and entries that this browser had already. */
  known: number;
  /** The numbers of the lines that could not be read. */
  damaged: number[];
  /** How many records the file ends without. */
  missing: number;
}

export async function restoreBackup(file: Blob): Promise<Restored> {
  const { length, lines } = await readBackup(file);
  const here = await listProjects();
  const texts = new Set<string>();
  for await (const { entry } of storedEntries([])) texts.add(entry.text);
  const result: Restored = { projects: 0, entries: 0, known: 0, damaged: [], missing: length };
  for await (const { line, record } of lines) {
    result.missing = Math.max(0, result.missing - 1);
    if (record?.kind === 'project') {
      const added = await restoreProject(record, here);
      if (!record.deleted) result[added ? 'projects' : 'known']++;
    } else if (record?.kind === 'library') {
      result[(await restoreEntry(record, texts)) ? 'entries' : 'known']++;
    } else if (record?.key.endsWith(`:${fingerprintOf(record.data)}`)) {
      await storeRaster(record.data);
    } else {
      result.damaged.push(line);
    }
  }
  return result;
}
