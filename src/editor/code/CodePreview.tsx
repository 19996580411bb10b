import type { ReactElement } from 'react';
import type { CompiledCode } from '../../compile/options.ts';

/** Baked arrays can come to many megabytes, which would take a browser seconds to lay out. */
const MOST_CHARACTERS = 60_000;

function sizeOf(bytes: number): string {
  return bytes < 999_500 ? `${Math.ceil(bytes / 1000)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

export function CodePreview({ name, compiled }: { name: string; compiled: CompiledCode }): ReactElement {
  const { code, files, notes } = compiled;
  const sizes = [
    `${name}, ${sizeOf(code.length)}`,
    ...files.map((file) => `${file.name}, ${sizeOf(file.bytes.length)}`),
  ];
  const shown =
    code.length > MOST_CHARACTERS
      ? `${code.slice(0, MOST_CHARACTERS)}\n\n… The preview ends here. Copy or download the code for all of it.`
      : code;
  return (
    <>
      <textarea readOnly aria-label="Code" wrap="off" spellCheck={false} value={shown} />
      <p className="code-files">{sizes.join(' · ')}</p>
      {notes.length > 0 && (
        // The keyboard must be able to scroll it.
        // oxlint-disable-next-line jsx-a11y/no-noninteractive-tabindex
        <ul className="code-notes help" aria-label="Notes" tabIndex={0}>
          {notes.map((note) => (
            <li key={note}>{note}</li>
          ))}
        </ul>
      )}
    </>
  );
}
