import { once } from 'node:events';
import fs from 'node:fs/promises';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';

const CONTENT_TYPES: Record<string, string> = {
  html: 'text/html; charset=utf-8',
  css: 'text/css',
  js: 'text/javascript',
  mjs: 'text/javascript',
  svg: 'image/svg+xml',
};

/** Starts a loopback server that does not keep the process alive, and returns its origin. */
export async function listen(answer: http.RequestListener): Promise<string> {
  const server = http.createServer(answer).listen(0, '127.0.0.1').unref();
  await once(server, 'listening');
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

export function serveFolder(folder: string): Promise<string> {
  return listen(async ({ url = '/' }, response) => {
    const file = path.join(folder, path.normalize(decodeURIComponent(url.split('?')[0])));
    const body = await fs.readFile(file).catch(() => undefined);
    response
      .writeHead(body ? 200 : 404, {
        'content-type': CONTENT_TYPES[path.extname(file).slice(1)] ?? 'application/octet-stream',
      })
      .end(body);
  });
}
