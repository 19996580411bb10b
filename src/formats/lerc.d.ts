declare module 'lerc' {
  interface Decoded {
    /** By blob, each with its bands in turn. */
    pixels: ArrayBufferView[];
    /** 0 where a pixel has no value. */
    mask: Uint8Array | null;
  }
  const lerc: { decode(blob: ArrayBufferLike): Decoded };
  export default lerc;
}
