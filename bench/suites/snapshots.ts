// Text snapshots of the canvas applications and the pages. The matcher needs the test runner for its file, so these
// suites call what it calls. Every third application and page is held back.
import path from 'node:path';
import type { Page } from '@playwright/test';
import { findAllText, readText } from 'sightread';
import { APP_SCREENS, type AppScreen, openApp } from '../apps/screens';
import { median, timed } from '../lib/measure';
import { listPlainText } from '../lib/plain-text';
import { Random } from '../lib/random';
import { DIST, type PageEntry } from '../lib/stage';
import { placeOf, type Run, type Suite } from '../lib/suite';
import { changesOf, replacingTexts, setFont, type TextChange, withPatch, wordsInView } from '../lib/text-changes';
import { truthOf } from '../lib/truth';
import defaultSet from '../set.json';

interface Outcome {
  ok: boolean;
  rows: [label: string, text: string][];
  shown?: object;
}

/** A stored snapshot, and the cases that can be put to it. */
interface Trial {
  mustPass(kind: string, text: string, page: Page): Promise<void>;
  /** A failure whose diff does not have `named` counts as a false pass. */
  mustFail(kind: string, named: string, page: Page): Promise<void>;
  time(page: Page): Promise<number>;
}

interface Score {
  app(
    run: Run,
    screen: AppScreen,
    trial: Trial,
    open: { page: Page; shown: string[]; allDrawn: string[] },
  ): Promise<void>;
  page(run: Run, entry: PageEntry, trial: Trial, page: Page): Promise<void>;
}

const REPEATS = 20;
const TIMED_PAIRS = 5;
const FONTS = ['Liberation Serif', 'DejaVu Sans Condensed'];
const EXTRA = 'Error 500';
const HELD_BACK_APPS = ['litegraph', 'vis-network', 'konva', 'klinecharts', 'canvaskit'];

const load = (file: string): ReturnType<typeof module.require> => module.require(path.join(DIST, file));

async function startTrial(
  { record }: Run,
  where: string,
  original: Page,
  fullPage: boolean,
): Promise<Trial | undefined> {
  const { checkSnapshot, takeSnapshot } = load('verdicts/snapshot.js');
  const { formatSnapshot, parseSnapshot } = load('snapshots/format.js');
  const settings = load('text-search/options.js').resolveSettings({ fullPage }, 'snapshot', 'bench');
  const once = (target: Page): object => ({ target, caller: 'bench', isNot: false, timeout: 1 });
  const said = ({ rows }: Outcome, labels: RegExp): string =>
    rows.flatMap(([label, text]) => (labels.test(label) ? [`${label} ${text}`] : [])).join('; ');

  const taken: Outcome = await takeSnapshot(once(original), undefined, ['', ''], settings);
  record({ kind: 'stored', wanted: true, text: '', where, detail: said(taken, /./) }, taken.ok);
  if (!taken.ok) return undefined;
  const stored = parseSnapshot(formatSnapshot(taken.shown));
  const check = (page: Page): Promise<Outcome> => checkSnapshot(once(page), stored, ['', ''], settings);
  return {
    async mustPass(kind, text, page): Promise<void> {
      const outcome = await check(page);
      record(
        { kind, wanted: true, text, where, detail: said(outcome, /Missing|Cause|Moved|Extra|Unread/) },
        outcome.ok,
      );
    },
    async mustFail(kind, named, page): Promise<void> {
      const { ok, rows } = await check(page);
      const changed = rows.flatMap(([, text]) => (/^[-+] /.test(text) ? [text] : [])).join('\n');
      const plain = (text: string): string => text.toLowerCase().replace(/[\s|\\]/g, '');
      const detail = ok ? 'it passed' : `the diff is ${changed}`;
      record({ kind, wanted: false, text: named, where, detail }, ok || !plain(changed).includes(plain(named)));
    },
    async time(page): Promise<number> {
      const ratios: number[] = [];
      for (let pair = 0; pair < TIMED_PAIRS; pair++)
        ratios.push((await timed(() => check(page))).ms / (await timed(() => readText(page, { fullPage }))).ms);
      return median(ratios);
    },
  };
}

const suite =
  (score: Score, isHeldBack: boolean): Suite =>
  async (run) => {
    const { set, stage, hasPlace } = run;
    for (const screen of APP_SCREENS.filter(({ name }) => hasPlace(name))) {
      if (HELD_BACK_APPS.some((name) => screen.app.name === name) !== isHeldBack) continue;
      const open = await openApp(stage, screen, set.seed);
      const trial = await startTrial(run, screen.name, open.page, false);
      if (trial) await score.app(run, screen, trial, open);
      await open.page.close();
    }
    for (const entry of set.pages) {
      if ((defaultSet.pages.findIndex((other) => other.path === entry.path) % 3 === 2) !== isHeldBack) continue;
      const page = await stage.open(entry);
      const trial = await startTrial(run, placeOf(entry), page, true);
      if (trial) await score.page(run, entry, trial, page);
      await page.close();
    }
  };

async function closingAfter(page: Page, work: (page: Page) => Promise<void>): Promise<void> {
  await work(page);
  await page.close();
}

async function checkAgain({ report }: Run, where: string, trial: Trial, page: Page): Promise<void> {
  for (let time = 1; time <= REPEATS; time++) await trial.mustPass('unchanged', String(time), page);
  report(where, { 'time against readText': await trial.time(page) });
}

const UNCHANGED: Score = {
  app: (run, { name }, trial, { page }) => checkAgain(run, name, trial, page),
  page: (run, entry, trial, page) => checkAgain(run, placeOf(entry), trial, page),
};

const RESTYLED: Score = {
  async app({ stage, set }, screen, trial, { allDrawn }) {
    const { app, style } = screen;
    const styles = APP_SCREENS.filter((other) => other.app === app).length;
    const scales = Array.from({ length: styles }, (_, at) => (app.scales?.[at] === 2 ? 1.5 : 2));
    // The name stays, because it seeds the content.
    const others = { style: { ...screen, style: (style + 1) % styles }, scale: { ...screen, app: { ...app, scales } } };
    for (const [kind, other] of Object.entries(others)) {
      // Under an emulated device scale, xterm.js draws twice as large and loses its last lines.
      if (kind === 'scale' && app.name === 'xterm.js') continue;
      const open = await openApp(stage, other, set.seed);
      if (String(open.allDrawn.toSorted()) === String(allDrawn.toSorted()))
        await trial.mustPass(`canvas, other ${kind}`, '', open.page);
      await open.page.close();
    }
  },
  async page({ stage }, entry, trial, page) {
    const textInView = async (one: Page): Promise<string> =>
      `${await one.evaluate(wordsInView)} ${await one.evaluate(() => [...drawnStrings].sort())}`;
    const original = await textInView(page);
    const check = async (kind: string, text: string, other: Page): Promise<void> => {
      if ((await textInView(other)) === original) await trial.mustPass(`page, other ${kind}`, text, other);
    };
    await closingAfter(await stage.open({ ...entry, scale: entry.scale === 2 ? 1 : 2 }), (other) =>
      check('scale', '', other),
    );
    if (entry.package.startsWith('gentelella'))
      await closingAfter(await stage.open({ ...entry, dark: !entry.dark }), (other) => check('theme', '', other));
    for (const font of FONTS) {
      await page.evaluate(setFont, font);
      await page.screenshot({ animations: 'disabled' });
      await check('font', font, page);
    }
  },
};

const namedBy = ({ replacements: [[shown, changed]] }: TextChange): string => changed || shown;

const CHANGED: Score = {
  async app({ stage, set }, screen, trial, { page, shown }) {
    const random = new Random(set.seed, screen.name, 'changes');
    for (const change of changesOf(shown, random)) {
      const open = await openApp(replacingTexts(stage, change), screen, set.seed);
      // A library that draws letter by letter cannot be changed in this way.
      const isPlanted = (await open.page.evaluate(() => replacedTexts.size)) === change.replacements.length;
      if (isPlanted) await trial.mustFail(change.kind, namedBy(change), open.page);
      await open.page.close();
    }
    await withPatch(page, { x: 1100, y: 660, width: 100, height: 28 }, EXTRA, () =>
      trial.mustFail('extra', EXTRA, page),
    );
    const text = random.pick(shown);
    const [match] = await findAllText(page, text);
    if (match) await withPatch(page, match.box, '', () => trial.mustFail('covered', text, page));
  },
  async page({ set }, entry, trial, page) {
    const random = new Random(set.seed, entry.path, 'changes');
    const { shown } = await truthOf(page);
    await page.evaluate(listPlainText);
    const indexOf = (text: string): number => shown.find((one) => one.text === text)?.index ?? -1;
    const write = (texts: [number, string][]): Promise<[number, string][]> =>
      page.evaluate(
        (all) =>
          all.map(([at, text]): [number, string] => [at, [listedNodes[at].data, (listedNodes[at].data = text)][0]]),
        texts,
      );
    for (const change of changesOf(
      shown.map(({ text }) => text),
      random,
    )) {
      const before = await write(change.replacements.map(([text, changed]) => [indexOf(text), ` ${changed} `]));
      await trial.mustFail(change.kind, namedBy(change), page);
      await write(before);
    }
    await withPatch(page, { x: 270, y: 2, width: 100, height: 28 }, EXTRA, () => trial.mustFail('extra', EXTRA, page));
    const { text, box } = random.pick(shown);
    await withPatch(page, box, '', () => trial.mustFail('covered', text, page));
  },
};

/** The same screen, 20 times, and the time of a check against that of `readText`. */
export const snapshots = suite(UNCHANGED, false);
export const snapshotsHeldBack = suite(UNCHANGED, true);

/** Another style, font, theme or device scale, wherever that leaves the same text in view. */
export const snapshotStyles = suite(RESTYLED, false);
export const snapshotStylesHeldBack = suite(RESTYLED, true);

/** One planted change at a time. */
export const snapshotChanges = suite(CHANGED, false);
export const snapshotChangesHeldBack = suite(CHANGED, true);
