// Usage: node main.js <folder> <lines|scenes> <screens|logos> <training|heldBack> <first shard> <last shard>
// Has Chromium draw the shards that the folder lacks.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import { pipeline } from 'node:stream/promises';
import { chromium } from '@playwright/test';
import { findBrowser } from '../../src/cli/find-browser';
import { ALPHABET } from '../../src/recognition/alphabet';
import { type FontSet, gatherMaterial } from './material';
import type * as Generator from './page';

declare const generator: typeof Generator;

const SHARD_SIZES = { lines: 10_000, scenes: 500 };

/** Serves the folder to the page, and saves what the page posts. */
function serve(folder: string): Promise<http.Server> {
  const server = http.createServer(async (request, response) => {
    const file = path.join(folder, path.normalize(request.url ?? '/'));
    if (request.method === 'POST') {
      await pipeline(request, fs.createWriteStream(`${file}.part`));
      fs.renameSync(`${file}.part`, file);
    }
    const isFile = request.method === 'GET' && fs.statSync(file, { throwIfNoEntry: false })?.isFile();
    response.end(isFile ? fs.readFileSync(file) : '<!doctype html>');
  });
  return new Promise((resolve) => server.listen(0, '127.0.0.1', () => resolve(server)));
}

async function main(): Promise<void> {
  const [folder, kind, mix, set, first, last] = process.argv.slice(2) as [
    string,
    Generator.Shard['kind'],
    Generator.Shard['mix'],
    FontSet,
    string,
    string,
  ];
  fs.mkdirSync(path.join(folder, 'shards'), { recursive: true });
  fs.writeFileSync(path.join(folder, 'alphabet.json'), JSON.stringify(ALPHABET));
  const material = gatherMaterial(folder, set);
  const server = await serve(folder);
  const browser = await chromium.launch({ executablePath: findBrowser() });
  const page = await browser.newPage();
  await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
  await page.addScriptTag({ path: path.join(__dirname, 'page.js') });
  await page.evaluate((json) => generator.load(JSON.parse(json)), JSON.stringify(material));

  for (let number = Number(first); number <= Number(last); number++) {
    const name = `shards/${kind}-${mix}-${set}-${number}.bin`;
    if (fs.existsSync(path.join(folder, name))) continue;
    const seed = createHash('sha256').update(name).digest().readInt32BE();
    const count = Number(process.env.SHARD_SIZE ?? SHARD_SIZES[kind]);
    const started = performance.now();
    await page.evaluate((shard) => generator.makeShard(shard), { name, seed, kind, mix, count });
    console.log(`${name}: ${Math.round(performance.now() - started)} ms`);
  }
  await browser.close();
  server.close();
}

void main();
