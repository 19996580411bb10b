declare module 'lerc' {
  interface Decoded {
    /** By band. */
    pixels: ArrayBufferView[];
    /** 0 where a pixel has no value. */
    mask: Uint8Array | null;
  }
  const lerc: { decode(blob: ArrayBufferLike, options: { returnPixelInterleavedDims: boolean }): Decoded };
  export default lerc;
}
