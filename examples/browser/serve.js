// Serves the example page and dist/ to this machine: node examples/browser/serve.js [PORT]
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';

const TYPES = { html: 'text/html', css: 'text/css', js: 'text/javascript' };
const SERVED = /^\/(?:dist|examples\/browser)(?:\/[\w-]+)+\.(html|css|js)$/;

const server = createServer(async ({ url }, response) => {
  const [, extension] = SERVED.exec(url) ?? [];
  const content = extension && (await readFile(new URL(`../..${url}`, import.meta.url)).catch(() => undefined));
  if (content) response.writeHead(200, { 'content-type': TYPES[extension] }).end(content);
  else response.writeHead(404).end();
});

server.listen(Number(process.argv[2] ?? 8000), '127.0.0.1', () => {
  console.log(`http://127.0.0.1:${server.address().port}/examples/browser/index.html`);
});
