import './files.css';
import { useCallback, useEffect, useState, type ReactElement } from 'react';
import { registry } from '../../../nodes/index.ts';
import { IMPORT, IMPORT_VERSION, type Imported } from '../../formats/imported.ts';
import { extensionOf, isRawName } from '../../formats/names.ts';
import { BYTE_ORDERS, ENCODINGS, SAMPLE_TYPES, type ReadOptions } from '../../formats/read/elevation.ts';
import type { NodeDefinition } from '../../graph/definition.ts';
import { DEFAULT_OUTPUT, OUTPUT, own, type Point } from '../../graph/document.ts';
import { addNode, connect } from '../../graph/edits.ts';
import { messageOf } from '../../graph/errors.ts';
import { LIMITS } from '../../graph/limits.ts';
import { choice, gridParam } from '../../graph/params.ts';
import { usePlacement } from '../canvas/placement.ts';
import { Button } from '../controls/Button.tsx';
import { Check } from '../controls/Check.tsx';
import { Modal } from '../controls/Modal.tsx';
import { ParamField } from '../controls/ParamField.tsx';
import { Picture } from '../preview/Picture.tsx';
import { editAndSelect } from '../state/actions.ts';
import { currentGraph } from '../state/document.ts';
import { closeDialog, shownNodes, type ImportRequest } from '../state/session.ts';
import { withFileWorker } from './file-work.ts';
import { describe, distance, ImportScale } from './ImportScale.tsx';
import type { Reading } from './read-heightmap.ts';

const ENCODING = choice({
  label: 'Colours are',
  help: 'Map tiles spread each height over red, green and blue.',
  default: 'brightness',
  options: ENCODINGS,
});
const RAW_FIELDS = {
  sampleType: choice({
    label: 'Samples',
    help: 'What each sample is.',
    default: 'uint16',
    options: SAMPLE_TYPES,
  }),
  byteOrder: choice({
    label: 'Byte order',
    help: 'With the wrong one, land looks like noise.',
    default: 'little',
    options: BYTE_ORDERS,
  }),
  width: {
    ...gridParam(1025, 'Samples a row. With the wrong one, land looks sheared.', [1, LIMITS.raster]),
    label: 'Width',
  },
};

/** Fills the node `into`, or adds one, which a lone output that has no wire yet takes. */
function place(
  { params, trueScale, label }: Imported,
  toScale: boolean,
  { into, corner }: ImportRequest,
  spot: () => Point,
): boolean {
  const { world, ...range } = (toScale && trueScale) || {};
  const position = into === undefined ? (corner ?? spot()) : undefined;
  return editAndSelect((graph) => {
    const nodes = shownNodes(graph);
    const id = into ?? addNode(nodes, registry.newestOf(IMPORT) as NodeDefinition, position as Point);
    Object.assign(nodes[id], {
      version: IMPORT_VERSION,
      label,
      params: { ...nodes[id].params, ...params, ...range },
    });
    Object.assign(graph.world, world);
    const output = own(nodes, DEFAULT_OUTPUT);
    if (output?.type === OUTPUT && !output.inputs) connect(output, 'in', id);
    return [id];
  }, 'The heightmap was not added.');
}

export function ImportDialog({ request }: { request: ImportRequest }): ReactElement {
  const { file, others } = request;
  const [given, setGiven] = useState<ReadOptions>({});
  const [reading, setReading] = useState<Reading & { given: ReadOptions }>();
  const [question, setQuestion] = useState<Pick<Reading, 'question' | 'guesses'>>();
  // In a graph that has a terrain already, a new scale would change all its slopes.
  const [toScale, setToScale] = useState(() =>
    Object.values(currentGraph().nodes).every(({ type }) => type === OUTPUT || type === IMPORT),
  );
  const [mistake, setMistake] = useState<string>();
  const { freeSpot } = usePlacement();

  useEffect(() => {
    const controller = new AbortController();
    const settle = (result: Reading): void => {
      if (controller.signal.aborted) return;
      setReading({ ...result, given });
      if (result.question) setQuestion((first) => first ?? result);
    };
    withFileWorker((service) => service.read(file, given, others), controller.signal).then(
      settle,
      (error: unknown) => settle({ guesses: {}, problem: messageOf(error) }),
    );
    return () => controller.abort();
  }, [file, others, given]);

  const found = reading?.found;
  const find = useCallback(() => found?.picture, [found]);
  const busy = reading?.given !== given;
  const values = {
    sampleType: extensionOf(file.name) === 'r32' ? 'float32' : 'uint16',
    byteOrder: 'little',
    width: found?.facts.tiles ? undefined : found?.facts.width,
    ...reading?.guesses,
    ...given,
  };
  // A set's tiles may be headerless too. They are asked about only where they are ambiguous.
  const isRaw =
    (isRawName(file.name) && !others?.length) ||
    Object.keys(RAW_FIELDS).some((name) => name in (question?.guesses ?? {}));
  const fields = isRaw ? RAW_FIELDS : question?.guesses.encoding ? { encoding: ENCODING } : {};
  const { size, height } = found?.trueScale?.world ?? {};
  const trueSize = [size && `${distance(size)} wide`, height && `${height} m high`]
    .filter(Boolean)
    .join(', ');
  const correct = (options: ReadOptions): void => {
    setMistake(undefined);
    setGiven(options);
  };
  return (
    <Modal
      className="import"
      title={`Import ${file.name}${others?.length ? ` and ${others.length} more` : ''}`}
      description={
        question?.question
          ? `${question.question} Choose what makes it look like land.`
          : 'It is kept inside the graph, so the file is not needed again.'
      }
    >
      <div className="import-body" aria-busy={busy}>
        {found ? (
          <Picture className="map" pictureKey="map" find={find} />
        ) : (
          <p className={busy ? 'help' : 'problem'} role={busy ? undefined : 'alert'}>
            {busy ? 'Reading…' : reading?.problem}
          </p>
        )}
        <div>
          {found && <p>{describe(found.facts)}</p>}
          {reading &&
            Object.entries(fields).map(([name, param]) => (
              <ParamField
                key={name}
                param={param}
                value={values[name as keyof typeof values] ?? param.default}
                onChange={(value) => correct({ ...given, [name]: value })}
              />
            ))}
          {found && (
            <ImportScale
              facts={found.facts}
              given={given}
              worldHeight={currentGraph().world.height}
              onChange={correct}
              onProblem={setMistake}
            />
          )}
          {mistake && (
            <p className="problem" role="alert">
              {mistake}
            </p>
          )}
          {trueSize && (
            <Check
              checked={toScale}
              onChange={setToScale}
            >{`Give the world its true size: ${trueSize}`}</Check>
          )}
          {found?.warnings.map((warning) => (
            <p key={warning} className="notice-line">
              {warning}
            </p>
          ))}
        </div>
      </div>
      <footer>
        <Button onClick={closeDialog}>Cancel</Button>
        <Button
          primary
          disabled={busy || !found}
          onClick={() => found && place(found, toScale, request, freeSpot) && closeDialog()}
        >
          Import
        </Button>
      </footer>
    </Modal>
  );
}
