// The verdicts of `sightread names` on generated sites of small businesses.
import { Random } from '../lib/random';
import { inventBrand } from '../lib/sites/brands';
import { type AuditedRow, runAudit } from '../lib/sites/run-audit';
import { serveSite, type Site, type Truth } from '../lib/sites/small-site';
import type { Run } from '../lib/suite';

const SITES: Record<Truth, number> = { honest: 50, padded: 50, 'another business': 8, parked: 4 };
const DESERVED: Record<Truth, string> = {
  honest: 'OK',
  padded: 'STUFFED',
  'another business': 'MISMATCH',
  parked: 'UNREACHABLE',
};

type Audited = Site & AuditedRow;

function countVerdicts(sites: readonly Audited[]): Record<string, number> {
  const counts: Record<string, number> = { sites: sites.length };
  for (const { verdict } of sites) counts[verdict] = (counts[verdict] ?? 0) + 1;
  return counts;
}

export async function verdicts({ set, stage, record, report }: Run): Promise<void> {
  const page = await stage.blank();
  const sites: Site[] = [];
  for (const [truth, count] of Object.entries(SITES) as [Truth, number][]) {
    for (let index = 0; index < count; index++) {
      const seed = [set.seed, truth, index].join();
      const random = new Random(seed);
      sites.push(await serveSite(truth, await inventBrand(random, page, seed), random));
    }
  }
  await page.close();

  const { rows, folder } = await runAudit(
    sites.map(({ listed, origin }) => [listed, origin]),
    ['--delay', '0'],
  );
  const audited = sites.map((site, index): Audited => ({ ...site, ...rows[index] }));
  for (const { truth, listed, description, verdict, reason } of audited) {
    const detail = `${verdict}: ${reason}`;
    record({ kind: truth, wanted: true, text: listed, where: description, detail }, verdict === DESERVED[truth]);
  }
  for (const truth of Object.keys(SITES)) {
    const group = audited.filter((site) => site.truth === truth);
    report(truth, countVerdicts(group));
    report('  with the name only in a drawn logo', countVerdicts(group.filter((site) => site.restsOnLogo)));
  }
  console.log(`  The reports are in ${folder}`);
}
