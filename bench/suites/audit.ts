// `sightread names` on 300 local sites, each with a name and a logo of its own.
import { type ChildProcess, execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { megabytes } from '../lib/measure';
import { Random } from '../lib/random';
import { listen } from '../lib/server';
import { runAudit } from '../lib/sites/run-audit';
import type { Run } from '../lib/suite';

const SITES = 300;
const FIRST_WORDS =
  'Amber Birch Cedar Delta Falcon Granite Harbour Juniper Kestrel Lantern Meadow Nordic Orchard Pioneer Quarry Raven Summit Thistle Valley Willow'.split(
    ' ',
  );
const TRADES =
  'Bakery Books Brewing Cycles Dental Florist Garage Joinery Kitchens Laundry Motors Opticians Pottery Roofing Tailors'.split(
    ' ',
  );

const drawn = (name: string): string =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="360" height="56"><circle cx="26" cy="28" r="20" fill="#e8590c"/><text x="58" y="39" font-family="sans-serif" font-weight="bold" font-size="28" fill="#14427a">${name}</text></svg>`;
const pictured = (name: string): string =>
  `<img alt="logo" src="data:image/svg+xml;base64,${Buffer.from(drawn(name)).toString('base64')}">`;
const typeset = (name: string): string => `<b style="font-size:28px">${name}</b>`;

/** Four of six show their name only in a picture, if at all, which is the slow way to a verdict. */
const KINDS = [
  { logo: typeset, verdict: 'OK', listed: (name: string): string => name },
  { logo: pictured, verdict: 'OK', listed: (name: string): string => name },
  { logo: drawn, verdict: 'OK', listed: (name: string): string => `${name} Ltd` },
  { logo: pictured, verdict: 'OK', listed: (name: string): string => name.toUpperCase() },
  { logo: pictured, verdict: 'STUFFED', listed: (name: string): string => `${name} Best Prices Downtown` },
  { logo: pictured, verdict: 'MISMATCH', listed: (): string => 'Zenith Upholstery' },
];

function pageOf(logo: string, index: number): string {
  const sections = ['Our work', 'Prices', 'Opening hours'].map(
    (title) =>
      `<section style="height:380px"><h2>${title}</h2><p>Call 555-${1000 + index} for a quote within ${2 + (index % 7)} days.</p></section>`,
  );
  return `<!doctype html><body style="margin:0;font:17px sans-serif"><header style="display:flex;gap:32px;align-items:center;padding:14px 40px"><a href="/">${logo}</a><span>Services</span><span>Contact</span></header>
    <main style="padding:40px;background:#eef3f8">${sections.join('')}</main><footer style="padding:30px 40px">Registered as number ${70_000 + 13 * index}</footer>`;
}

/** The resident memory of the Node.js processes under `root`, which leaves the browsers out. */
function residentUnder(root: number | undefined): number {
  const processes = execFileSync('ps', ['-A', '-o', 'pid=,ppid=,rss=,args='], { encoding: 'utf8' })
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/\s+/));
  const family = new Set([String(root)]);
  for (const member of family) for (const [pid, parent] of processes) if (parent === member) family.add(pid);
  return processes
    .filter(([pid, , , program]) => family.has(pid) && /node/.test(program))
    .reduce((bytes, [, , kilobytes]) => bytes + 1024 * Number(kilobytes), 0);
}

export async function audit({ set, report }: Run): Promise<void> {
  const names = new Random(set.seed).sample(
    FIRST_WORDS.flatMap((word) => TRADES.map((trade) => `${word} ${trade}`)),
    SITES,
  );
  const kindOf = (index: number): (typeof KINDS)[number] => KINDS[index % KINDS.length];
  const visited = new Set<number>();
  const origins = await Promise.all(
    names.map((name, index) =>
      listen(({ url }, response) => {
        visited.add(index);
        response
          .writeHead(url === '/' ? 200 : 404, { 'content-type': 'text/html' })
          .end(url === '/' ? pageOf(kindOf(index).logo(name), index) : 'Not found');
      }),
    ),
  );
  const samples: { sites: number; bytes: number }[] = [];
  let sampling: NodeJS.Timeout | undefined;
  const watchMemory = ({ pid }: ChildProcess): void => {
    sampling = setInterval(() => samples.push({ sites: visited.size, bytes: residentUnder(pid) }), 1000);
  };
  const list = names.map((name, index): [string, string] => [kindOf(index).listed(name), origins[index]]);
  const startedAt = performance.now();
  const { rows, folder } = await runAudit(list, [], watchMemory);
  const ms = performance.now() - startedAt;
  clearInterval(sampling);
  fs.rmSync(folder, { recursive: true });

  const peakBy = (count: number): number =>
    megabytes(Math.max(...samples.filter(({ sites }) => sites <= count).map(({ bytes }) => bytes)));
  report(`${rows.length} sites`, {
    'ms each': ms / SITES,
    'wrong verdicts': rows.filter(({ verdict }, index) => verdict !== kindOf(index).verdict).length,
  });
  report('peak MB by site', Object.fromEntries([30, 100, 200, SITES].map((count) => [count, peakBy(count)])));
}
