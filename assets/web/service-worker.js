// Keeps the whole site for use offline, and adds the headers that threads need. scripts/web writes
// the version and the files above this line.
/* global VERSION, FILES */
const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
// Several copies of the site may share an origin.
const PREFIX = `farwave ${worker.registration.scope} `;

worker.addEventListener("install", (event) => event.waitUntil(caches.open(PREFIX + VERSION).then(
  (cache) => cache.addAll(FILES.map((file) => new Request(file, {cache: "no-cache"}))))));

// A new version takes over once no tab has the old one, whose threads still load the old files.
worker.addEventListener("activate", (event) => event.waitUntil(caches.keys().then((names) => Promise.all(
  names.filter((name) => name.startsWith(PREFIX) && name !== PREFIX + VERSION).map((name) => caches.delete(name))))));

/** @param {Request} request */
async function answer(request) {
  const cache = await caches.open(PREFIX + VERSION);
  const kept = await cache.match(request.url.replace(/[?#].*/, "").replace(/\/index\.html$/, "/"));
  if (!kept) return fetch(request);
  const headers = new Headers(kept.headers);
  headers.set("Cross-Origin-Opener-Policy", "same-origin");
  headers.set("Cross-Origin-Embedder-Policy", "require-corp");
  headers.set("Cross-Origin-Resource-Policy", "cross-origin");
  return new Response(kept.body, {headers});
}

worker.addEventListener("fetch", (event) => event.respondWith(answer(event.request)));
