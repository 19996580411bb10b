// What the site's build needs beyond Vite's own.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';

const WORKER = 'src/workers/worker-browser.ts';

/** Builds the engine's worker as one more entry beside the page's, and gives its address. */
export function sharedWorker() {
  let building = false;
  return {
    name: 'shared-worker',
    configResolved: ({ command }) => void (building = command === 'build'),
    resolveId: (id) => (id === 'virtual:engine-worker' ? `\0${id}` : undefined),
    load(id) {
      if (id !== '\0virtual:engine-worker') return undefined;
      if (!building) return `export default '/${WORKER}';`;
      return `export default import.meta.ROLLUP_FILE_URL_${this.emitFile({ type: 'chunk', id: WORKER })};`;
    },
  };
}

/** Writes the service worker, with the page and the list of the site's other files. */
export function offline() {
  return {
    name: 'offline',
    enforce: 'post',
    generateBundle(_options, bundle) {
      const page = String(bundle['index.html'].source);
      const files = ['icon.svg', ...Object.keys(bundle).filter((name) => name.startsWith('assets/'))];
      const version = createHash('sha256')
        .update(page + files.join())
        .digest('hex')
        .slice(0, 12);
      const source = `const SITE = ${JSON.stringify({ version, page, files })};\n${readFileSync('scripts/service-worker.js', 'utf8')}`;
      this.emitFile({ type: 'asset', fileName: 'service-worker.js', source });
    },
  };
}
