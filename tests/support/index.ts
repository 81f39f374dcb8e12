import { spawn } from 'node:child_process';
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { isDeepStrictEqual, stripVTControlCharacters } from 'node:util';
import sharp from 'sharp';
import { expect, test as base, tesseractEngine } from 'sightread';
import { argsForManyWindows } from '../../dist/cli/visiting/browser';

export { expect };

export const ROOT = path.join(__dirname, '../..');
export const ONCE = { timeout: 1 };

/** The files in these folders of the checkout, at any depth. */
export const filesIn = (...folders) =>
  folders
    .flatMap((folder) =>
      fs.readdirSync(path.join(ROOT, folder), { recursive: true }).map((name) => path.join(folder, name)),
    )
    .filter((file) => fs.statSync(path.join(ROOT, file)).isFile());

const BODY_STYLE = 'margin:20px;font:16px Arial,"Liberation Sans",sans-serif;color:#222;background:#fff';

export const html = (body) => `<!doctype html><meta charset="utf-8"><body style='${BODY_STYLE}'>${body}`;
export const show = (page, body) => page.setContent(html(body));

/** Markup for a canvas that is drawn on with `script`, in which `c` is the context. */
export const canvas = (script, width = 700, height = 120, attributes = '') =>
  `<canvas width="${width}" height="${height}" ${attributes}></canvas><script>{const c=[...document.querySelectorAll('canvas')].at(-1).getContext('2d');c.font='16px Arial';${script}}</script>`;

export const onCanvas = (text, font = '16px Arial') =>
  canvas(`c.font=${JSON.stringify(font)};c.fillText(${JSON.stringify(text)},10,60)`);

export const svg = (width, height, content) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="Arial, Liberation Sans">${content}</svg>`;

export const dataUrl = (markup) => `data:image/svg+xml;base64,${Buffer.from(markup).toString('base64')}`;
export const toPng = (markup) => sharp(Buffer.from(markup)).png().toBuffer();

/** The same pixels as an image, with no DOM behind them. */
export async function flattened(page, body) {
  await show(page, body);
  return page.screenshot();
}

/** The message of the error that `promise` must reject with. */
export async function failureOf(promise) {
  const error = await promise.then(
    () => undefined,
    (reason) => reason,
  );
  expect(error, 'it should have failed').toBeInstanceOf(Error);
  return stripVTControlCharacters(error.message);
}

/** Real Tesseract, under another identity so that nothing is remembered for it, with its calls recorded. */
export function watchedTesseract(beforeEach = () => {}) {
  const calls = [];
  const recognize = async (image, request) => {
    await beforeEach(calls.push(image));
    return tesseractEngine().recognize(image, request);
  };
  return { calls, engine: { name: 'watched', unit: 'line', recognize } };
}

/** An engine that sees `text` across the first line of a page made by `show`. */
export function engineThatReads(text, confidence = 0.9, name = 'scripted') {
  const words = text.split(' ').map((word, index, all) => ({
    text: word,
    confidence,
    box: { x: 20 + (index * 70) / all.length, y: 22, width: 70 / all.length - 2, height: 14 },
  }));
  return { name, recognize: async () => (text ? [{ words }] : []) };
}

/** Runs a program to its end. */
export function run(command, args, options = {}) {
  const inherited = Object.entries(process.env).filter(
    ([name]) =>
      !/^(PW_|PLAYWRIGHT_TEST|TEST_|GITHUB_|GOOGLE_|SIGHTREAD_|FORCE_COLOR|npm_(lifecycle|package|command|config_local_prefix))/.test(
        name,
      ),
  );
  const child = spawn(command, args, {
    cwd: ROOT,
    ...options,
    env: { ...Object.fromEntries(inherited), ...options.env },
  });
  const output = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr']) child[stream].on('data', (chunk) => (output[stream] += chunk));
  const ended = new Promise((resolve, reject) =>
    child.on('error', reject).on('close', (code) => resolve({ code, ...output, all: output.stdout + output.stderr })),
  );
  return Object.assign(ended, { child });
}

export const sightread = (args, options) =>
  run(process.execPath, [path.join(ROOT, 'dist/cli/main.js'), ...args], options);

const CHROMIUM_FIXTURES = {
  /** With the command line's own flags, a new page of a whole Chromium costs a third of the work. */
  launchOptions: [
    async ({ launchOptions }, use) => {
      const { executablePath } = launchOptions;
      await use({ ...launchOptions, args: executablePath ? await argsForManyWindows(executablePath) : [] });
    },
    { scope: 'worker' },
  ],
};

export const test = base.extend({
  ...((process.env.CORE_BROWSER ?? 'chromium') === 'chromium' && CHROMIUM_FIXTURES),

  shared: [async ({}, use) => use({}), { scope: 'worker' }],

  /** A new context costs more than most tests here, so those with the default device share a page. */
  page: async ({ browser, browserName, shared, viewport, deviceScaleFactor, isMobile, hasTouch }, use) => {
    base.skip(isMobile && browserName === 'firefox', 'Playwright has no mobile mode for Firefox.');
    if (deviceScaleFactor || isMobile) {
      const page = await browser.newPage({ viewport, deviceScaleFactor, isMobile, hasTouch });
      await use(page);
      return page.close();
    }
    if (!shared.page || shared.page.isClosed()) shared.page = await browser.newPage({ viewport });
    if (!isDeepStrictEqual(shared.page.viewportSize(), viewport)) await shared.page.setViewportSize(viewport);
    await use(shared.page);
    if (!shared.page.isClosed()) await shared.page.goto('about:blank');
  },

  /** Starts loopback servers. A route is HTML or a handler; `*` takes the rest, and otherwise they get a 404. */
  serve: async ({}, use) => {
    const servers = [];
    await use(async (routes) => {
      const requests = [];
      const server = http.createServer((request, response) => {
        requests.push(request.url);
        const route = routes[request.url.split('?')[0]] ?? routes['*'];
        if (typeof route === 'function') route(request, response);
        else
          response
            .writeHead(route === undefined ? 404 : 200, { 'content-type': 'text/html; charset=utf-8' })
            .end(route ?? 'Not found');
      });
      servers.push(server);
      await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
      const host = `127.0.0.1:${server.address().port}`;
      return { url: `http://${host}`, host, port: server.address().port, requests, server };
    });
    for (const server of servers) server.close().closeAllConnections();
  },
});
