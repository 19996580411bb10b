declare module 'virtual:node-worker' {
  /** worker-node.ts and all that it imports, as one CommonJS script. */
  const source: string;
  export default source;
}
