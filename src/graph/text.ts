// The one place where users' bytes become text.
import { TerraloomError } from './errors.ts';
import { LIMITS } from './limits.ts';

export type TextSource = string | Uint8Array | ArrayBuffer;

export function checkFileSize(bytes: number, limit: number = LIMITS.fileBytes): void {
  if (bytes > limit) {
    const megabytes = Math.ceil(bytes / (1024 * 1024));
    throw new TerraloomError(`The file is ${megabytes} MB, over the limit of ${limit / (1024 * 1024)} MB.`);
  }
}

/** Without a byte-order mark, UTF-16 shows by the zero byte of its first character, which in our formats is ASCII. */
export function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return 'utf-16be';
  return 'utf-8';
}

const CONTROL_CHARACTER = /[^\P{Cc}\t\n\r\u007f-\u009f]/u;

function decodeBytes(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  const loose = (): string => new TextDecoder(encoding).decode(bytes);
  if (CONTROL_CHARACTER.test(new TextDecoder(encoding).decode(bytes.subarray(0, 64)))) {
    throw new TerraloomError('This is not a Terraloom file: it holds binary data, not UTF-8 or UTF-16 text.');
  }
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const text = loose();
    const at = text.indexOf('\uFFFD');
    if (at === text.length - 1) throw new TerraloomError('The file is cut off in the middle of a character.');
    const { line } = placeOf(text, at);
    throw new TerraloomError(
      `Line ${line} is not valid ${encoding.toUpperCase()} text. Save the file again as UTF-8.`,
    );
  }
}

/** For text whose words that matter are ASCII, so that a name in a legacy code page does no harm. */
export function decodeLoosely(bytes: Uint8Array): string {
  return new TextDecoder(encodingOf(bytes)).decode(bytes);
}

export function decodeText(source: TextSource): string {
  if (typeof source !== 'string' && !ArrayBuffer.isView(source) && !(source instanceof ArrayBuffer)) {
    throw new TerraloomError("Expected a file's text or bytes.");
  }
  const content = source instanceof ArrayBuffer ? new Uint8Array(source) : source;
  checkFileSize(content.length);
  const text = typeof content === 'string' ? content : decodeBytes(content);
  if (text.slice(0, 8).includes('\0')) {
    throw new TerraloomError('The text looks like UTF-16 read as UTF-8. Pass the bytes of the file instead.');
  }
  return text.replace(/^\uFEFF+/, '');
}

/** Both count from 1. */
export function placeOf(text: string, offset: number): { line: number; column: number } {
  const lines = text.slice(0, offset).split(/\r\n|\r|\n/);
  return { line: lines.length, column: lines[lines.length - 1].length + 1 };
}
