import type { CompiledCode } from '../../compile/options.ts';
import { TARGETS, type TargetName } from '../../compile/targets.ts';
import { joinBytes } from '../../formats/bytes.ts';
import { asFileName } from '../files/export-files.ts';
import { saveZip } from '../files/save-zip.ts';
import { useDocument } from '../state/document.ts';
import { notify, notifyFailure } from '../state/notices.ts';
import { download } from '../storage/disk.ts';

function stem(): string {
  return asFileName(useDocument.getState().present.name);
}

export function codeFileName(target: TargetName): string {
  return `${stem()}${TARGETS[target].extension}`;
}

/** Code that has side files comes with them, in a zip. */
export async function saveCode(target: TargetName, { code, files }: CompiledCode): Promise<void> {
  const name = files.length > 0 ? `${stem()}.zip` : codeFileName(target);
  try {
    if (files.length === 0) download(name, code);
    else
      await saveZip(name, async (write) => {
        await write(codeFileName(target), joinBytes([code]));
        for (const file of files) await write(file.name, joinBytes([file.bytes]));
      });
    notify('info', `Exported ${name}.`);
  } catch (error) {
    notifyFailure('Nothing was exported.', error);
  }
}
