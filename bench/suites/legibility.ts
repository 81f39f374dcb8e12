// toBeLegible on sound pages, where every alarm is a false one, and on the same pages with faults planted.
import type { Page } from '@playwright/test';
import { findIllegibleText } from 'sightread';
import { putInFaults } from '../lib/faults';
import { LIBRARY_PAGES, openLibraryPage } from '../lib/libraries';
import { type Planted, plantInComponents } from '../lib/plant';
import { Random } from '../lib/random';
import { type Case, placeOf, type Run } from '../lib/suite';
import { truthOf } from '../lib/truth';

/** Each library's page is scored at these device scales, with other faults at each. */
const SCALES = [1, 2];
const FAULTS_TO_A_PAGE = 20;

/** Faults that the templates have as they come, model-labelled from their screenshots. Any other alarm is false. */
const OWN_FAULTS: [where: string, reason: string, text: RegExp][] = [
  ['gentelella', 'clipped', /^Search pages or run a command/],
  ['inbox.html', 'truncated', /^(I've added|feat\(dashboard|Invoice #INV|Hey, are you|Posted the action|GEN-128)/],
  ['widgets.html', 'truncated', /^70% Increase in 30 Days$/],
];

class Tally {
  readonly figures = {
    'sound pages': 0,
    'false alarms': 0,
    'faults of their own': 0,
    'faults planted': 0,
    'faults found': 0,
  };

  constructor(private readonly run: Run) {}

  /** To "find" is here to report a fault, so a "false pass" is a false alarm. */
  async soundPage(page: Page, where: string): Promise<void> {
    const reports = await findIllegibleText(page);
    const alarms = reports.filter(
      (one) =>
        !OWN_FAULTS.some(([at, reason, text]) => where.includes(at) && one.reason === reason && text.test(one.text)),
    );
    this.figures['faults of their own'] += reports.length - alarms.length;
    for (const { text, reason } of alarms) this.run.record({ kind: reason, wanted: false, text, where }, true);
    if (!alarms.length) this.run.record({ kind: 'sound page', wanted: false, text: '', where }, false);
    this.figures['sound pages']++;
    this.figures['false alarms'] += alarms.length;
  }

  fault(one: Omit<Case, 'wanted'>, isFound: boolean): void {
    this.run.record({ ...one, wanted: true }, isFound);
    this.figures['faults planted']++;
    this.figures['faults found'] += Number(isFound);
  }
}

async function scoreTemplates(run: Run): Promise<void> {
  const tally = new Tally(run);
  for (const entry of run.set.pages) {
    const [page, where] = [await run.stage.open(entry), placeOf(entry)];
    const truth = await truthOf(page);
    await tally.soundPage(page, where);
    const faults = await putInFaults(page, truth, new Random(run.set.seed, entry.path));
    const reported = (await findIllegibleText(page)).map(({ text }) => text.toLowerCase());
    for (const { kind, text } of faults.filter((fault) => !fault.mayBeMeant)) {
      const isFound = reported.some((one) => one.includes(text.toLowerCase()));
      tally.fault({ kind, text, where }, isFound);
    }
    await page.close();
  }
  run.report('templates', tally.figures);
}

/** Components repeat their strings, so a report counts by its place. */
function isReportOf({ box }: Planted, { box: { x, y, width, height } }: Pick<Planted, 'box'>): boolean {
  const [middleX, middleY] = [x + width / 2, y + height / 2];
  return middleX >= box.x && middleX <= box.x + box.width && middleY >= box.y && middleY <= box.y + box.height;
}

async function scoreLibraries(run: Run, group: string): Promise<void> {
  const tally = new Tally(run);
  for (const entry of LIBRARY_PAGES.filter((one) => one.group === group)) {
    for (const scale of SCALES) {
      const where = `${entry.file} at scale ${scale}`;
      if (!run.hasPlace(where)) continue;
      const page = await openLibraryPage(run.stage, entry, scale);
      await tally.soundPage(page, where);
      const first = new Random(run.set.seed, where).below(FAULTS_TO_A_PAGE);
      const faults = await page.evaluate(plantInComponents, { limit: FAULTS_TO_A_PAGE, first });
      const reports = await findIllegibleText(page);
      for (const fault of faults) {
        const isFound = reports.some((report) => isReportOf(fault, report));
        tally.fault({ kind: fault.kind, text: fault.text, where }, isFound);
      }
      await page.close();
    }
  }
  run.report(`libraries, ${group}`, tally.figures);
}

export async function legibility(run: Run): Promise<void> {
  await scoreTemplates(run);
  await scoreLibraries(run, 'tuned');
  await scoreLibraries(run, 'held-back');
}
