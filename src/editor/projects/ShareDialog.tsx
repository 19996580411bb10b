import './projects.css';
import { Download, Link } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { registry } from '../../../nodes/index.ts';
import { fragmentOf, LONGEST_LINK, SAFE_LINK } from '../../formats/link.ts';
import type { Graph } from '../../graph/document.ts';
import { allScopes } from '../../graph/edits.ts';
import { isRaster } from '../../graph/forms/raster.ts';
import { Button } from '../controls/Button.tsx';
import { Modal } from '../controls/Modal.tsx';
import { currentGraph } from '../state/document.ts';
import { closeDialog } from '../state/session.ts';
import { copyText } from '../state/subgraphs.ts';
import { isLocal } from '../storage/ports.ts';
import { downloadGraph } from './saving.ts';

function linkTo(graph: Graph): string | undefined {
  // Packing a heightmap would take long, only to find it too large.
  const values = allScopes(graph).flatMap(({ nodes }) =>
    Object.values(nodes).flatMap(({ params = {} }) => Object.values(params)),
  );
  if (values.some((value) => isRaster(value) && value.length > 2 * LONGEST_LINK)) return undefined;
  const link = location.origin + location.pathname + fragmentOf(graph, registry);
  return link.length <= LONGEST_LINK ? link : undefined;
}

export function ShareDialog(): ReactElement {
  const [link] = useState(() => linkTo(currentGraph()));
  return (
    <Modal
      title="Share"
      description={
        link
          ? 'The whole graph is in the link. Nothing is sent to a server.'
          : 'This graph is too large for a link, so share it as a file.'
      }
    >
      {link && link.length > SAFE_LINK && (
        <p className="help">{`It is ${link.length.toLocaleString('en')} characters long. Browsers take that, but mail and chat programs may cut it, so the file is safer.`}</p>
      )}
      {link && link.length <= SAFE_LINK && (
        <textarea
          className="text-field share-link"
          aria-label="Link"
          readOnly
          rows={4}
          value={link}
          onFocus={(event) => event.target.select()}
        />
      )}
      {link && isLocal && (
        <p className="help">
          This editor runs on your computer. Others paste the link onto their own editor&apos;s canvas.
        </p>
      )}
      <footer>
        <Button icon={Download} primary={!link} onClick={downloadGraph}>
          Download the file
        </Button>
        {link && (
          <Button icon={Link} primary onClick={() => copyText(() => link, 'link').then(closeDialog)}>
            Copy the link
          </Button>
        )}
      </footer>
    </Modal>
  );
}
