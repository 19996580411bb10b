// Lets the site work offline after one visit. The build puts SITE before this.
const PREFIX = `terraloom ${registration.scope} `;
const CACHE = PREFIX + SITE.version;

addEventListener('install', (event) =>
  event.waitUntil(caches.open(CACHE).then((cache) => cache.addAll(SITE.files))),
);

// A new version takes over once the old one's tabs have closed, so no open page loses the files that it has yet to load.
addEventListener('activate', (event) => {
  const clear = (names) =>
    Promise.all(
      names.filter((name) => name.startsWith(PREFIX) && name !== CACHE).map((name) => caches.delete(name)),
    );
  event.waitUntil(
    caches
      .keys()
      .then(clear)
      .then(() => clients.claim()),
  );
});

addEventListener('fetch', (event) => {
  const { request } = event;
  const stored = (url) => caches.match(url, { ignoreVary: true });
  // The page comes from the network when there is one. The files that it names never change.
  if (request.mode === 'navigate')
    event.respondWith(fetch(request).catch(async (error) => (await stored('./')) ?? Promise.reject(error)));
  else if (/\/(assets\/[^/]+|icon\.svg)$/.test(request.url))
    event.respondWith(stored(request.url).then((response) => response ?? fetch(request)));
});
