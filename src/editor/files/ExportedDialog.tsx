// What follows an export for an engine: the numbers to type into it.
import { Download } from 'lucide-react';
import type { ReactElement } from 'react';
import addOn from '../../../blender/terraloom_import.py?raw';
import { PRESETS } from '../../export/presets.ts';
import { Button } from '../controls/Button.tsx';
import { Modal } from '../controls/Modal.tsx';
import { closeDialog } from '../state/session.ts';
import { download } from '../storage/disk.ts';
import type { ExportResult } from './export-files.ts';
import { presetOf, type ExportSettings } from './export-settings.ts';

export function AddOnButton(): ReactElement {
  return (
    <Button
      className="outlined leading"
      icon={Download}
      title="Install it in Blender under Edit, Preferences, Add-ons. It opens a whole kit."
      onClick={() => download('terraloom_import.py', addOn)}
    >
      Blender add-on
    </Button>
  );
}

function isDisplaced({ preset, format }: ExportSettings): boolean {
  return preset === 'blender' && format !== 'glb';
}

function instructionOf(settings: ExportSettings): string {
  const preset = presetOf(settings);
  if (!isDisplaced(settings)) return `Type these into ${preset && PRESETS[preset].label} when you import it.`;
  return settings.contents === 'kit'
    ? 'With the add-on installed, open the zip by File > Import > Terraloom. Without it, add a Grid with a Displace modifier, and type these.'
    : 'Type these into Blender, for a Grid with a Displace modifier. Or export the whole kit, which the add-on opens.';
}

export function ExportedDialog({
  result,
  settings,
}: {
  result: ExportResult;
  settings: ExportSettings;
}): ReactElement {
  return (
    <Modal title={`Exported ${result.file}`} description={instructionOf(settings)}>
      <dl className="engine-settings">
        {Object.entries(result.settings ?? {}).map(([name, value]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
      {result.warnings.map((warning) => (
        <p key={warning} className="problem" role="alert">
          {warning}
        </p>
      ))}
      <footer>
        {isDisplaced(settings) && <AddOnButton />}
        <Button primary onClick={closeDialog}>
          Done
        </Button>
      </footer>
    </Modal>
  );
}
