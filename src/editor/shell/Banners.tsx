// What stays on the page until it is dealt with.
import { Download, Play, X } from 'lucide-react';
import { Fragment, useState, type ReactElement } from 'react';
import { Button } from '../controls/Button.tsx';
import { shortcut } from '../controls/keys.ts';
import { useAutosave } from '../projects/autosave.ts';
import { downloadGraph } from '../projects/saving.ts';
import { useSession } from '../state/session.ts';
import { otherPorts } from '../storage/ports.ts';
import { recall, remember } from '../storage/settings.ts';

function FirstHint(): ReactElement | null {
  const [seen, setSeen] = useState(() => recall('local', 'hint') !== undefined);
  if (seen) return null;
  const dismiss = (): void => {
    remember('local', 'hint', 'seen');
    setSeen(true);
  };
  return (
    <div className="banner hint">
      <p>
        Press <kbd>R</kbd> for another terrain, or click a node and move its sliders. <kbd>Space</kbd> adds a
        node, and <kbd>{shortcut('K')}</kbd> lists every command.
      </p>
      <Button icon={X} label="Dismiss the hint" onClick={dismiss} />
    </div>
  );
}

/** Until it is dismissed, and again if there are new ports to tell of. */
function OtherPorts({ otherwise }: { otherwise: ReactElement }): ReactElement {
  const [ports, setPorts] = useState(() => {
    const told = recall('local', 'ports')?.split(' ') ?? [];
    return otherPorts().some((port) => !told.includes(port)) ? otherPorts() : [];
  });
  if (ports.length === 0) return otherwise;
  const dismiss = (): void => {
    remember('local', 'ports', ports.join(' '));
    setPorts([]);
  };
  return (
    <div className="banner hint">
      <p>
        Missing projects? A browser keeps them apart by port, and this is port {location.port}. Those made on{' '}
        {ports.map((port, index) => (
          <Fragment key={port}>
            {index > 0 && ' or '}
            <a href={`http://${location.hostname}:${port}/`} target="_blank" rel="noreferrer">
              port {port}
            </a>
          </Fragment>
        ))}{' '}
        are still there. To bring them over, open Projects: back up there, and restore here.
      </p>
      <Button icon={X} label="Dismiss the note on ports" onClick={dismiss} />
    </div>
  );
}

export function Banners(): ReactElement {
  const cause = useAutosave((state) => state.cause);
  const paused = useSession((session) => session.paused);
  return (
    <div className="banners">
      {cause && (
        <div className="banner failing" role="alert">
          <p>{`This browser is not keeping your work. ${cause} Download the graph before you close the tab.`}</p>
          <Button icon={Download} className="outlined" onClick={downloadGraph}>
            Download
          </Button>
        </div>
      )}
      {paused && (
        <div className="banner">
          <p>Evaluation is paused, so the previews do not follow your edits.</p>
          <Button icon={Play} className="outlined" onClick={() => useSession.setState({ paused: false })}>
            Resume
          </Button>
        </div>
      )}
      {!cause && !paused && <OtherPorts otherwise={<FirstHint />} />}
    </div>
  );
}
