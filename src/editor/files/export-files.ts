// Makes the files that the export dialog asks for.
import { zipSync } from 'fflate';
import { registry } from '../../../nodes/index.ts';
import { part, type Control } from '../../engine/control.ts';
import { markingSteps } from '../../engine/markers.ts';
import { portOf } from '../../engine/plan.ts';
import { contentOf, formatsFor } from '../../export/contents.ts';
import { exportOutput } from '../../export/export.ts';
import { describeClipping, type PresetName } from '../../export/options.ts';
import { usesRange } from '../../export/presets.ts';
import { joinBytes } from '../../formats/bytes.ts';
import { TILESET_FILE, withExtension } from '../../formats/names.ts';
import type { Format } from '../../formats/table.ts';
import { kindOf, type PortKind } from '../../graph/definition.ts';
import { DEFAULT_OUTPUT, idsOfType, OUTPUT, own, splitReference, type Graph } from '../../graph/document.ts';
import { freeName } from '../../graph/edits.ts';
import { HEIGHT_CONTENTS, isStructure, type StructureType } from '../../graph/port-types.ts';
import { engine } from '../../workers/engine.ts';
import { brief } from '../controls/format.ts';
import { compiledGraph } from '../preview/plans.ts';
import { useDocument } from '../state/document.ts';
import { download } from '../storage/disk.ts';
import { encoderFor } from './file-work.ts';

export interface ExportSettings {
  /** Output nodes; and with MARKERS after its name, an output's markers. */
  items: string[];
  preset: PresetName | 'none';
  /** For land. */
  format: Format;
  /** For each type of structure, where the user has chosen. */
  structureFormats: Partial<Record<StructureType, Format>>;
  size: number;
  range: 'unit' | 'auto';
  error: number;
  carryGraph: boolean;
}

/** Ids hold no full stop. */
export const MARKERS = '.markers';

export interface ExportResult {
  file: string;
  warnings: string[];
  settings?: Record<string, string>;
}

/** The formats that hold a structure as it is, or its picture; the usual one first. */
export function structureFormats(type: StructureType): Format[] {
  return formatsFor(type).filter(
    (format) => !HEIGHT_CONTENTS.some((content) => content === contentOf(type, format)),
  );
}

/** An item of no kind is an output's markers. */
export function formatFor(kind: PortKind | undefined, settings: ExportSettings): Format {
  if (isStructure(kind)) return settings.structureFormats[kind] ?? structureFormats(kind)[0];
  return kind === 'terrain' ? settings.format : kind ? 'png' : 'json';
}

/** What can be exported, with a name for each. */
export function exportItems(graph: Graph): { item: string; label: string; kind?: PortKind }[] {
  const { plan, outputs } = compiledGraph();
  const offered = new Set<string>();
  return idsOfType(graph.nodes, OUTPUT).flatMap((id) => {
    const source = (outputs.get(id) ?? {}).out;
    const kind = kindOf(portOf(plan, source, registry));
    const markers = markingSteps(plan, source.step, registry).join();
    const isNew = markers !== '' && !offered.has(markers);
    offered.add(markers);
    const plain = {
      item: id,
      label: kind === 'terrain' || id === kind ? id : `${id} (${kind})`,
      kind,
    };
    return isNew ? [plain, { item: id + MARKERS, label: `Markers of ${id}` }] : [plain];
  });
}

/** Land goes in the chosen format. Masks and colours are PNGs of the same size, so that they line up with it. */
export async function exportFiles(settings: ExportSettings, control: Control): Promise<ExportResult> {
  const { graph, name } = useDocument.getState().present;
  const { items, size, error, carryGraph } = settings;
  const preset = settings.preset === 'none' ? undefined : settings.preset;
  const offered = exportItems(graph);
  const files: Record<string, Uint8Array<ArrayBuffer>> = {};
  const result: Omit<ExportResult, 'file'> = { warnings: [] };
  for (const [done, item] of items.entries()) {
    const [output] = splitReference(item);
    const kind = offered.find((other) => other.item === item)?.kind;
    const isLand = kind === 'terrain';
    const format = formatFor(kind, settings);
    const range = isLand && settings.range === 'auto' ? 'auto' : undefined;
    const options = {
      ...part(control, done / items.length, (done + 1) / items.length),
      output,
      size,
      format,
      range,
      preset,
      error,
      carryGraph,
    } as const;
    const exported = await exportOutput(engine, graph, options, encoderFor(control.signal));
    const stem = [
      name,
      ...(output === DEFAULT_OUTPUT ? [] : [output]),
      ...(item === output ? [] : ['markers']),
    ]
      .join('-')
      .replaceAll(/[/\\:]/g, '_');
    const file = `${freeName(stem, (other) => own(files, `${other}.${format}`))}.${format}`;
    files[file] = exported.bytes;
    if (exported.sidecar) files[withExtension(file, 'json')] = joinBytes([exported.sidecar]);
    if (exported.tileset) files[TILESET_FILE] = exported.tileset;
    result.settings ??= exported.settings;
    const [low, high] = exported.extent.map((height) => brief(height * graph.world.height));
    if (exported.clipped > 0)
      result.warnings.push(
        `${file}: ${describeClipping(exported)} Choose the range “Lowest to highest” to keep them.`,
      );
    else if (range && usesRange(options) && !preset)
      result.warnings.push(`${file}: black is ${low} m, and white is ${high} m.`);
  }
  const [[only, bytes], ...others] = Object.entries(files);
  if (others.length > 0 && result.settings)
    files[`${name}-settings.txt`] = joinBytes(
      Object.entries(result.settings).map((entry) => `${entry.join(': ')}\n`),
    );
  const file = others.length > 0 ? `${name}.zip` : only;
  download(file, others.length > 0 ? zipSync(files, { level: 0 }) : bytes);
  return { file, ...result };
}
