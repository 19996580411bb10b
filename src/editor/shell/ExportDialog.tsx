import { useEffect, useRef, useState, type ReactElement } from 'react';
import { engine } from '../../engine/instance.ts';
import { renderGraph } from '../../engine/render.ts';
import { describeClipping, HEIGHTMAP_FORMATS, type HeightmapFormat } from '../../formats/heightmap.ts';
import { DEFAULT_OUTPUT, idsOfType, OUTPUT } from '../../graph/document.ts';
import { messageOf } from '../../graph/errors.ts';
import { LIMITS } from '../../graph/limits.ts';
import { choice, gridParam } from '../../graph/params.ts';
import { Button } from '../controls/Button.tsx';
import { brief } from '../controls/format.ts';
import { closeDialog, Modal } from '../controls/Modal.tsx';
import { ParamField } from '../controls/ParamField.tsx';
import { useDocument } from '../state/document.ts';
import { notify } from '../state/notices.ts';
import { download } from '../storage/files.ts';

interface Settings {
  output: string;
  size: number;
  format: HeightmapFormat;
  range: 'unit' | 'auto';
}

const SIZE = {
  ...gridParam(1025, 'Samples a side. The terrain is the same at every size.', [2, LIMITS.size]),
  label: 'Size',
  slider: [129, LIMITS.size] as const,
};
const FORMAT = choice({
  label: 'Format',
  help: 'Raw files are little-endian, north row first.',
  default: 'png',
  options: HEIGHTMAP_FORMATS,
});
const RANGE = choice({
  label: 'Range',
  help: 'The heights that become black and white. Heights outside them are clipped.',
  default: 'unit',
  options: { unit: 'Heights 0 to 1', auto: 'Lowest to highest' },
});

/** The last export's choices, for the next. */
let remembered: Settings = {
  output: DEFAULT_OUTPUT,
  size: SIZE.default,
  format: FORMAT.default,
  range: RANGE.default,
};

async function exportHeightmap(
  { output, size, format, range }: Settings,
  signal: AbortSignal,
  onProgress: (done: number) => void,
): Promise<void> {
  const { graph, name } = useDocument.getState().present;
  const heightmap = await renderGraph(engine, graph, {
    size,
    output,
    signal,
    onProgress: (done) => onProgress(0.8 * done),
  });
  const encoded = await engine.encode(
    heightmap,
    { format, range: range === 'auto' ? range : undefined },
    { signal },
  );
  const file = `${name}${output === DEFAULT_OUTPUT ? '' : `-${output}`}.${format}`;
  download(file, encoded.bytes);
  const [low, high] = encoded.extent.map((height) => brief(height * graph.world.height));
  if (encoded.clipped > 0)
    notify(
      'warning',
      `Exported ${file}. ${describeClipping(encoded)} Choose the range “${RANGE.options.auto}” to keep them.`,
    );
  else if (range === 'auto' && format !== 'r32')
    notify('warning', `Exported ${file}. Black is ${low} m, and white is ${high} m.`);
  else notify('info', `Exported ${file}.`);
}

export function ExportDialog(): ReactElement {
  const { nodes, world } = useDocument(({ present }) => present.graph);
  const outputs = idsOfType(nodes, OUTPUT);
  const [settings, setSettings] = useState({
    ...remembered,
    output: outputs.includes(remembered.output) ? remembered.output : outputs[0],
  });
  const [progress, setProgress] = useState<number>();
  const [problem, setProblem] = useState(
    outputs.length === 0
      ? 'There is nothing to export yet. Add an Output node, and wire your terrain to it.'
      : '',
  );
  const running = useRef<AbortController>(null);
  useEffect(() => () => running.current?.abort(), []);

  const start = (): void => {
    const { signal } = (running.current = new AbortController());
    remembered = settings;
    setProblem('');
    exportHeightmap(settings, signal, setProgress).then(closeDialog, (error: unknown) => {
      setProgress(undefined);
      if (!signal.aborted) setProblem(messageOf(error));
    });
  };
  const bind = (name: keyof Settings): { value: unknown; onChange: (value: unknown) => void } => ({
    value: settings[name],
    onChange: (value) => setSettings((before) => ({ ...before, [name]: value })),
  });
  const outputParam = choice({
    label: 'Output',
    help: 'The output node to export.',
    default: outputs[0],
    options: Object.fromEntries(outputs.map((id) => [id, id])),
  });

  return (
    <Modal
      title="Export a heightmap"
      description={`${world.size} m across, ${brief(world.size / (settings.size - 1))} m between samples. Height 1 is ${world.height} m.`}
    >
      <fieldset disabled={progress !== undefined}>
        {outputs.length > 1 && <ParamField param={outputParam} {...bind('output')} />}
        <ParamField param={FORMAT} {...bind('format')} />
        <ParamField param={SIZE} {...bind('size')} />
        {settings.format !== 'r32' && <ParamField param={RANGE} {...bind('range')} />}
      </fieldset>
      {problem && (
        <p className="problem" role="alert">
          {problem}
        </p>
      )}
      <footer>
        {progress !== undefined && <progress value={progress} aria-label="Exporting" />}
        <Button onClick={closeDialog}>Cancel</Button>
        <Button primary disabled={outputs.length === 0 || progress !== undefined} onClick={start}>
          Export
        </Button>
      </footer>
    </Modal>
  );
}
