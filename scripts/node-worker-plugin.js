import { build } from 'vite';

const ID = 'virtual:node-worker';

/** Gives the script of the engine's worker for Node, as text. Unit tests start no real worker, and get none. */
export function nodeWorker() {
  let building = false;
  return {
    name: 'node-worker',
    configResolved: ({ command }) => void (building = command === 'build'),
    resolveId: (id) => (id === ID ? `\0${id}` : undefined),
    async load(id) {
      if (id !== `\0${ID}`) return undefined;
      const script = building ? (await build({ mode: 'node-worker', logLevel: 'warn' })).output[0].code : '';
      // Node runs such text as a sloppy script, whose names would be globals.
      return `export default ${JSON.stringify(`(() => { 'use strict'; ${script}\n})();`)};`;
    },
  };
}
