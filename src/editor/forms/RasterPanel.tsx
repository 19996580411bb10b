import { FolderOpen } from 'lucide-react';
import type { ReactElement } from 'react';
import { SUBGRAPH } from '../../graph/document.ts';
import { readRasterSize } from '../../graph/forms/raster.ts';
import { Button } from '../controls/Button.tsx';
import { brief } from '../controls/format.ts';
import { IMPORTED_EXTENSIONS, offerImport, requestOf } from '../files/open-files.ts';
import { useNode, useSession } from '../state/session.ts';
import { pickFiles } from '../storage/disk.ts';
import type { FormProps } from './props.ts';

export function RasterPanel({ text }: FormProps): ReactElement {
  const size = readRasterSize(text);
  const into = useSession((session) => session.selection.at(-1));
  const isOwn = useNode(into ?? '')?.type !== SUBGRAPH;
  return (
    <>
      {size && (
        <p className="help">{`${size.width} × ${size.height} samples, ${brief(text.length / 1e6)} MB in the graph.`}</p>
      )}
      <div className="button-row">
        <Button
          className="outlined"
          icon={FolderOpen}
          disabled={!isOwn}
          onClick={() =>
            pickFiles(IMPORTED_EXTENSIONS.join(), (files) =>
              offerImport({ file: files[0], ...requestOf(files), into }),
            )
          }
        >
          Choose a file
        </Button>
      </div>
    </>
  );
}
