import './files.css';
import { useState, type ReactElement } from 'react';
import type { Control } from '../../engine/control.ts';
import { contentOf, formatsFor, isWhole } from '../../export/contents.ts';
import type { PresetName } from '../../export/options.ts';
import { legalSize, presetNamed, PRESETS, usesRange } from '../../export/presets.ts';
import { FORMATS, holds, WRITTEN_FORMATS } from '../../formats/table.ts';
import { mapValues } from '../../graph/document.ts';
import { LIMITS } from '../../graph/limits.ts';
import { choice, gridParam, number, type ChoiceParam, type ParamValue } from '../../graph/params.ts';
import { isStructure, PORT_TYPES, type StructureType } from '../../graph/port-types.ts';
import { Button } from '../controls/Button.tsx';
import { Check } from '../controls/Check.tsx';
import { brief } from '../controls/format.ts';
import { Modal } from '../controls/Modal.tsx';
import { ParamField } from '../controls/ParamField.tsx';
import { useWork } from '../controls/work.ts';
import { currentGraph } from '../state/document.ts';
import { notify } from '../state/notices.ts';
import { closeDialog } from '../state/session.ts';
import {
  exportFiles,
  exportItems,
  formatFor,
  structureFormats,
  type ExportResult,
  type ExportSettings,
} from './export-files.ts';

const SIZE = {
  ...gridParam(1025, 'Samples a side. The terrain is the same at every size.', [2, LIMITS.size]),
  label: 'Size',
  slider: [129, LIMITS.size] as const,
};
const PRESET = choice<string>({
  label: 'Engine',
  help: 'Chooses the format, size and row order that the engine takes, and gives the numbers to type into it.',
  default: 'none',
  options: { none: 'Any', ...mapValues(PRESETS, ({ label }) => label) },
});
const RANGE = choice({
  label: 'Range',
  help: 'The heights that become black and white. Heights outside them are clipped.',
  default: 'unit',
  options: { unit: 'Heights 0 to 1', auto: 'Lowest to highest' },
});
const ERROR = number({
  label: 'Error',
  help: 'How far the mesh may stray from the heights. Raising it gives fewer triangles.',
  default: 1,
  limits: [0, 1e6],
  slider: [0.05, 20],
  scale: 'log',
  unit: 'm',
});

/** The last export's choices, for the next. */
let remembered: ExportSettings = {
  items: [],
  preset: 'none',
  format: 'png',
  structureFormats: {},
  size: SIZE.default,
  range: 'unit',
  error: ERROR.default,
  carryGraph: true,
};

function listOf(label: string, help: string, options: [string, string][]): ChoiceParam {
  return choice({ label, help, default: options[0][0], options: Object.fromEntries(options) });
}

function structureFormatParam(type: StructureType): ChoiceParam {
  const options = structureFormats(type).map((format): [string, string] => [
    format,
    contentOf(type, format) === 'picture' ? `${format.toUpperCase()} picture` : FORMATS[format].label,
  ]);
  const label = PORT_TYPES[type].noun.replace(/^./, (letter) => letter.toUpperCase());
  return listOf(
    `${label} as`,
    'A format that needs a second file, as a Tiled map does, comes in a zip.',
    options,
  );
}

function Fields({
  settings,
  change,
}: {
  settings: ExportSettings;
  change: (changes: Partial<ExportSettings>) => void;
}): ReactElement {
  const preset = settings.preset === 'none' ? undefined : settings.preset;
  const { formats = WRITTEN_FORMATS, sizes } = presetNamed(preset) ?? {};
  const bind = (name: keyof ExportSettings): { value: unknown; onChange: (value: unknown) => void } => ({
    value: settings[name],
    onChange: (value) => change({ [name]: value }),
  });
  const choosePreset = (value: ParamValue): void => {
    const name = value === 'none' ? undefined : (value as PresetName);
    change({
      preset: name ?? 'none',
      format: presetNamed(name)?.formats[0] ?? settings.format,
      size: legalSize(name, settings.size),
    });
  };
  const named = formats
    .filter((format) => formatsFor('field').includes(format))
    .map((format): [string, string] => [
      format,
      preset === 'blender' && format === 'exr' ? 'EXR, float' : FORMATS[format].label,
    ]);
  return (
    <>
      <ParamField param={PRESET} value={settings.preset} onChange={choosePreset} />
      <ParamField
        param={listOf('Format', 'For heights. Masks and colours are written as PNG.', named)}
        {...bind('format')}
      />
      {sizes ? (
        <ParamField
          param={listOf(
            'Size',
            'The sizes that the engine takes.',
            sizes.map((size) => [String(size), `${size} × ${size}`]),
          )}
          value={String(settings.size)}
          onChange={(value) => change({ size: Number(value) })}
        />
      ) : (
        <ParamField param={SIZE} {...bind('size')} />
      )}
      {usesRange({ format: settings.format, preset }) && <ParamField param={RANGE} {...bind('range')} />}
      {holds(settings.format, 'mesh') && <ParamField param={ERROR} {...bind('error')} />}
      <Check checked={settings.carryGraph} onChange={(carryGraph) => change({ carryGraph })}>
        Keep the graph in each PNG, so that dropping it here reopens it
      </Check>
    </>
  );
}

function EngineSettings({
  result: { file, settings = {}, warnings },
  engine,
}: {
  result: ExportResult;
  engine: string;
}): ReactElement {
  return (
    <Modal title={`Exported ${file}`} description={`Type these into ${engine} when you import it.`}>
      <dl className="engine-settings">
        {Object.entries(settings).map(([name, value]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
      {warnings.map((warning) => (
        <p key={warning} className="problem" role="alert">
          {warning}
        </p>
      ))}
      <footer>
        <Button primary onClick={closeDialog}>
          Done
        </Button>
      </footer>
    </Modal>
  );
}

export function ExportDialog(): ReactElement {
  const [graph] = useState(currentGraph);
  const [offered] = useState(() => exportItems(graph));
  const [settings, setSettings] = useState(() => {
    const all = offered.map(({ item }) => item);
    const items = remembered.items.filter((item) => all.includes(item));
    return { ...remembered, items: items.length > 0 ? items : all.slice(0, 1) };
  });
  const [result, setResult] = useState<ExportResult>();
  const { progress, problem, start } = useWork();
  const change = (changes: Partial<ExportSettings>): void =>
    setSettings((before) => ({ ...before, ...changes }));
  const { world } = graph;
  const { items } = settings;
  const kinds = offered.filter(({ item }) => items.includes(item)).map(({ kind }) => kind);
  const structures = [...new Set(kinds)].filter(isStructure);
  const hasSamples =
    structures.length === 0 ||
    kinds.some((kind) => kind && !(isStructure(kind) && isWhole(contentOf(kind, formatFor(kind, settings)))));

  const run = async (control: Control): Promise<void> => {
    const made = await exportFiles((remembered = settings), control);
    if (made.settings) return setResult(made);
    notify(
      made.warnings.length > 0 ? 'warning' : 'info',
      [`Exported ${made.file}.`, ...made.warnings].join(' '),
    );
    closeDialog();
  };
  if (result) return <EngineSettings result={result} engine={PRESET.options[settings.preset]} />;
  const trouble =
    offered.length === 0
      ? 'There is nothing to export yet. Add an Output node, and wire your terrain to it.'
      : problem;
  return (
    <Modal
      title="Export"
      description={
        !hasSamples
          ? `${world.size} m across.`
          : `${world.size} m across, ${brief(world.size / (settings.size - 1))} m between samples. Height 1 is ${world.height} m.`
      }
    >
      <fieldset disabled={progress !== undefined}>
        {offered.length > 1 && (
          <div className="export-items">
            {offered.map(({ item, label }) => (
              <Check
                key={item}
                checked={items.includes(item)}
                onChange={(wanted) =>
                  change({ items: wanted ? [...items, item] : items.filter((other) => other !== item) })
                }
              >
                {label}
              </Check>
            ))}
          </div>
        )}
        {structures.map((kind) => (
          <ParamField
            key={kind}
            param={structureFormatParam(kind)}
            value={formatFor(kind, settings)}
            onChange={(format) =>
              change({ structureFormats: { ...settings.structureFormats, [kind]: format } })
            }
          />
        ))}
        {hasSamples && <Fields settings={settings} change={change} />}
      </fieldset>
      {trouble && (
        <p className="problem" role="alert">
          {trouble}
        </p>
      )}
      <footer>
        {progress !== undefined && <progress value={progress} aria-label="Exporting" />}
        <Button onClick={closeDialog}>Cancel</Button>
        <Button primary disabled={items.length === 0 || progress !== undefined} onClick={() => start(run)}>
          {items.length > 1 ? `Export ${items.length} as a zip` : 'Export'}
        </Button>
      </footer>
    </Modal>
  );
}
