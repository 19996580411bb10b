// Prints linked routines as one source file, in any dialect.
import { flatten, readsOf, type Table, type Type } from '../program.ts';
import { BodyPrinter, type Globals } from './body.ts';
import type { Dialect, Heading, PrintedSetting, PrintedTable, SideFile } from './dialect.ts';
import { valuesOf } from './link.ts';
import { commentOf, Names, wordsOf } from './names.ts';
import { Setting, type Routine } from './routine.ts';

/** Tables of up to so many items are told apart by their content, since a description makes its lists anew. */
const LONGEST_COMPARED = 1024;

export function settingsOf(routines: readonly Routine[]): Setting[] {
  const read = new Set(routines.flatMap(({ body }) => flatten(body).flatMap(readsOf)));
  return [...read].filter((value) => value instanceof Setting);
}

function tablesOf(routines: readonly Routine[]): Set<Table> {
  return new Set(routines.flatMap((routine) => valuesOf(routine).flatMap(({ table }) => table ?? [])));
}

/** `comments` are paragraphs of any text, for the top of the file. */
export function printText(
  routines: readonly Routine[],
  dialect: Dialect,
  comments: readonly string[],
): { code: string; files: SideFile[]; notes: string[] } {
  const names = new Names((name) => dialect.isReserved(name));
  const take = (name: string, kind: Parameters<Dialect['globalName']>[1], isColour?: boolean): string =>
    names.take(dialect.globalName(wordsOf(name), kind, isColour));
  const typeOf = (type: Type): Type => (type === 'f64' && !dialect.float64 ? 'f32' : type);

  // What users call or set is named first, so that it gets the plain name.
  const publicNames = new Map(
    routines.filter(({ isPublic }) => isPublic).map((routine) => [routine, take(routine.name, 'public')]),
  );
  const settings = new Map<Setting, PrintedSetting>();
  for (const setting of settingsOf(routines)) {
    const { name, comment, ...facts } = setting.facts;
    const typed = { name: take(name, 'setting', facts.kind === 'colour'), type: typeOf(setting.type) };
    settings.set(setting, { ...facts, ...typed, comment: commentOf(comment) });
  }
  const tables = new Map<Table, PrintedTable>();
  const distinct = new Map<unknown, PrintedTable>();
  for (const table of tablesOf(routines)) {
    const items = table.items.length > 0 ? table.items : new Uint8Array(1);
    const key = items.length > LONGEST_COMPARED ? items : `${table.type} ${items.join()}`;
    const name = table.name ? `${table.name} table` : 'table';
    if (!distinct.has(key)) distinct.set(key, { name: take(name, 'table'), type: typeOf(table.type), items });
    tables.set(table, distinct.get(key) as PrintedTable);
  }

  const headings = new Map<Routine, Heading>();
  const globals: Globals = {
    dialect,
    names,
    typeOf,
    heading: (routine) => headings.get(routine) as Heading,
    table: (table) => tables.get(table) as PrintedTable,
    setting: (setting) => settings.get(setting) as PrintedSetting,
  };
  const functions: string[] = [];
  // Routines that were traced for different arguments often come out the same.
  const printed = new Map<string, Heading>();
  for (const routine of routines) {
    const { parameters, results, lines, returned } = new BodyPrinter(routine, globals);
    const unnamed = { name: '', isPublic: routine.isPublic ?? false, parameters, results };
    const key = [routine.name, ...dialect.define(unnamed, lines, returned)].join('\n');
    const twin = routine.comment ? undefined : printed.get(key);
    const name = twin?.name ?? publicNames.get(routine) ?? take(routine.name, 'private');
    const heading = twin ?? { ...unnamed, name };
    headings.set(routine, heading);
    if (twin) continue;
    printed.set(key, heading);
    functions.push(
      [...commentOf(routine.comment ?? ''), ...dialect.define(heading, lines, returned)].join('\n'),
    );
  }
  const {
    code,
    files = [],
    notes = [],
  } = dialect.file({
    comment: comments.flatMap(commentOf),
    settings: [...settings.values()],
    tables: [...distinct.values()],
    functions,
  });
  return { code, files, notes };
}
