// The files that a user hands over together: on a disk, in a zip or in one drop.
import { extensionOf } from '../names.ts';

export interface InputFile {
  /** With its folder, where it has one. */
  name: string;
  /** In bytes, known before they are read. */
  size: number;
  bytes(): Promise<Uint8Array>;
}

/** A plain view, since a Node Buffer's `slice` shares memory where a Uint8Array's copies it. */
export function plainBytes(bytes: Uint8Array | ArrayBuffer): Uint8Array {
  return ArrayBuffer.isView(bytes)
    ? new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength)
    : new Uint8Array(bytes);
}

export function inputOf(name: string, bytes: Uint8Array | ArrayBuffer): InputFile {
  return { name, size: bytes.byteLength, bytes: async () => plainBytes(bytes) };
}

/** Each of thousands of tiles looks for several sidecars. */
const indexes = new WeakMap<readonly InputFile[], Map<string, InputFile>>();

/** For "a.tif" and "prj", it is "a.tif.prj" or else "a.prj", in any case. */
export function sidecarOf(
  name: string,
  extension: string,
  files: readonly InputFile[],
): InputFile | undefined {
  const index =
    indexes.get(files) ?? new Map(files.toReversed().map((file) => [file.name.toLowerCase(), file]));
  indexes.set(files, index);
  const whole = name.toLowerCase();
  const stem = extensionOf(name) ? whole.slice(0, whole.lastIndexOf('.')) : whole;
  return index.get(`${whole}.${extension}`) ?? index.get(`${stem}.${extension}`);
}
