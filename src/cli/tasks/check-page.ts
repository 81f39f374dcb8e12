import path from 'node:path';
import { checkLegible } from '../../verdicts/legible';
import { checkLogoShown } from '../../verdicts/names';
import { type Assertion, formatRows, type Outcome, quote } from '../../verdicts/report';
import { checkTextShown } from '../../verdicts/text';
import { writeAtomically } from '../../core/files';
import type { Reason } from '../../core/reasons';
import { resolveSettings } from '../../text-search/options';
import type { Visitor } from '../visiting/visitor';
import type { WebAddress } from '../visiting/web-address';

export interface Checks {
  texts: string[];
  logos: string[];
  legible: boolean;
  allow?: Reason[];
  fullPage: boolean;
  /** Milliseconds for which a failing check is repeated. */
  wait: number;
  /** A folder for the marked screenshots of failures. */
  screenshots?: string;
}

export interface CheckTask {
  type: 'check';
  id: string;
  address: WebAddress;
  checks: Checks;
}

export interface CheckFailure {
  /** The flag that asked for the check. */
  check: string;
  message: string;
  screenshot?: string;
}

export interface CheckResult {
  unreachable?: string;
  found: CheckFailure[];
}

/** Well within every file system's limit. */
const MAX_NAME_LENGTH = 80;
/** Enough of a task's id to tell apart two addresses that shorten to the same name. */
const ID_LENGTH = 6;

function fileNameOf({ url }: WebAddress, id: string): string {
  const words = url.replace(/^https?:\/\//, '').replace(/\W+/g, '-');
  return `${words.slice(0, MAX_NAME_LENGTH)}-${id.slice(0, ID_LENGTH)}`;
}

export async function checkPage({ id, address, checks }: CheckTask, visitor: Visitor): Promise<CheckResult> {
  const page = await visitor.open(address);
  const assertion: Assertion = { target: page, caller: 'check', isNot: false, timeout: Math.max(1, checks.wait) };
  const settings = resolveSettings({ fullPage: checks.fullPage, allow: checks.allow }, 'legibility', 'check');
  const runs: [check: string, run: () => Promise<Outcome>][] = [
    ...checks.texts.map((text): (typeof runs)[number] => [
      `--text ${quote(text)}`,
      (): Promise<Outcome> => checkTextShown(assertion, text, settings),
    ]),
    ...checks.logos.map((name): (typeof runs)[number] => [
      `--logo ${quote(name)}`,
      (): Promise<Outcome> => checkLogoShown(assertion, name, settings),
    ]),
  ];
  if (checks.legible) runs.push(['--legible', (): Promise<Outcome> => checkLegible(assertion, settings)]);

  const found: CheckFailure[] = [];
  for (const [check, run] of runs) {
    visitor.extendTime(checks.wait);
    const { ok, rows, attachments } = await run();
    visitor.throwIfRefused(page);
    if (ok) continue;
    const name = `${fileNameOf(address, id)}-${found.length + 1}.png`;
    const screenshot = checks.screenshots && attachments.length ? path.join(checks.screenshots, name) : undefined;
    if (screenshot) await writeAtomically(screenshot, await attachments[0].png());
    found.push({ check, message: formatRows(rows), screenshot });
  }
  return { found };
}
