// Lets the site work offline after one visit. The build puts SITE before this, with the page itself in it: just after a
// deploy, a fetched page could be the old one, out of the browser's cache or the host's.
const PREFIX = `terraloom ${registration.scope} `;
const CACHE = PREFIX + SITE.version;

/** Fails unless it has every file, and the browser then tries again on the next visit. */
async function install() {
  const cache = await caches.open(CACHE);
  const store = async (url) => {
    const response = await fetch(url, { cache: 'no-cache' });
    // Some hosts answer for a file that they do not have yet with the page.
    if (!response.ok || response.headers.get('Content-Type')?.startsWith('text/html'))
      throw new Error(`${url} is missing.`);
    await cache.put(url, response);
  };
  await Promise.all(SITE.files.map(store));
}

/** A new version takes over once the old one's tabs have closed, so no open page loses the files that it has yet to load. */
async function activate() {
  // They are listed as they were made. A later one belongs to a version that is being installed.
  const names = await caches.keys();
  const older = names.slice(0, Math.max(0, names.indexOf(CACHE))).filter((name) => name.startsWith(PREFIX));
  await Promise.all(older.map((name) => caches.delete(name)));
  await clients.claim();
}

/** From the network when there is one, and never unchecked from the browser's cache, which can outlast its files. */
function page(request) {
  const headers = { 'Content-Type': 'text/html; charset=utf-8' };
  return fetch(request, { cache: 'no-cache' }).catch(() => new Response(SITE.page, { headers }));
}

/** The files that a page names never change. */
async function file(request) {
  return (await caches.match(request.url, { ignoreVary: true })) ?? fetch(request);
}

addEventListener('install', (event) => event.waitUntil(install()));
addEventListener('activate', (event) => event.waitUntil(activate()));
addEventListener('fetch', (event) => {
  const { request } = event;
  if (request.mode === 'navigate') event.respondWith(page(request));
  else if (/\/(assets\/[^/]+|icon\.svg)$/.test(request.url)) event.respondWith(file(request));
});
