// What the user can do in the list of projects.
import { renameDocument, replaceDocument, useDocument } from '../state/document.ts';
import { closeDialog } from '../state/session.ts';
import { database } from '../storage/database.ts';
import {
  amendProject,
  listProjects,
  newProjectKey,
  versionNext,
  writeProject,
  type Project,
  type Version,
} from '../storage/projects.ts';
import { textFromStorage } from '../storage/rasters.ts';
import { keep, openKey } from './autosave.ts';
import { openEmpty, openProject, readForEditing } from './opening.ts';

export type Listed = Project & { key: string; picture: string | null };

export async function listForDialog(): Promise<Listed[]> {
  await keep();
  const projects = (await listProjects()).filter(({ key, untouched }) => !untouched || key === openKey());
  return Promise.all(
    projects.map(async (project) => ({
      ...project,
      picture: await database.getItem<string>(`picture:${project.key}`),
    })),
  );
}

export async function renameProject({ key }: Listed, name: string): Promise<void> {
  if (key === openKey()) renameDocument(name);
  else await amendProject(key, { name });
}

export async function duplicateProject({ text, name, picture }: Listed): Promise<void> {
  const key = newProjectKey();
  await writeProject(key, { text, name: `${name} copy`, served: false }, undefined);
  if (picture) await database.setItem(`picture:${key}`, picture);
}

export async function deleteProject({ key }: Listed, others: Listed[]): Promise<void> {
  if (key === openKey()) {
    const next = others.find((other) => other.key !== key && !other.deleted);
    if (next) await openProject(next.key);
    else openEmpty();
    await keep();
  }
  await amendProject(key, { deleted: Date.now() });
}

/** What it replaces becomes a version too, and Undo brings it back. */
export async function restoreVersion({ key }: Listed, { text }: Version): Promise<void> {
  const graph = readForEditing(await textFromStorage(text));
  await openProject(key);
  if (openKey() !== key) return;
  versionNext(key);
  replaceDocument({ ...useDocument.getState().present, graph });
  closeDialog();
}
