import { best } from '../core/numbers';
import type { Picture } from '../pixels/pixels';
import { askEngines, readSettingsFor } from '../text-search/engine-turns';
import type { Settings } from '../text-search/options';
import { matchName, type NameMatch, type NameWord, passingMatch } from '../matching/names';
import type { ReadSettings } from '../ocr/read-words';
import { LogoEvidence } from './logo-evidence';
import type { Logo } from './logo-pictures';
import { type LogoReading, readBrands, readLogo } from './read-logo';

interface Verdict {
  readings: LogoReading[];
  /** The readings that are confident enough to be quoted and to accuse with, best first. */
  sureReadings: LogoReading[];
  closest?: NameMatch;
  passed?: NameMatch;
  /** Why the name, which was not found, may be there all the same. */
  doubt?: string;
}

export interface ReadLogo extends Logo, Verdict {}

export const wordsOfReading = (reading: LogoReading): LogoReading[number]['words'] =>
  reading.flatMap((row) => row.words);
export const textOfReading = (reading: LogoReading): string =>
  wordsOfReading(reading)
    .map((word) => word.text)
    .join(' ');

async function askEngine(
  picture: Picture,
  name: readonly NameWord[],
  settings: ReadSettings,
  threshold?: number,
): Promise<Verdict> {
  const evidence = new LogoEvidence(name, settings);
  const matchesIn = (readings: LogoReading[]): NameMatch[] =>
    readings.flatMap((reading) => matchName(name, wordsOfReading(reading)) ?? []);
  const passing = (isLast: boolean): NameMatch | undefined =>
    threshold === undefined ? evidence.match(isLast) : passingMatch(matchesIn(evidence.readings()), threshold);

  let passed: NameMatch | undefined;
  for await (const lines of readLogo(picture, settings, evidence)) {
    evidence.add(lines);
    if ((passed = passing(false))) break;
  }
  passed ??= passing(true);
  const brands = passed ? [] : await readBrands(picture, settings);
  passed ??= passingMatch(matchesIn(brands), threshold);
  const readings = [...evidence.readings(), ...brands];
  return {
    readings,
    sureReadings: [evidence.sureReading(), ...brands].filter((reading) => reading.length),
    closest: passed ?? best(matchesIn(readings), (match) => match.score),
    passed,
    doubt: passed ? undefined : evidence.doubt(),
  };
}

/** Reads a logo with each engine in turn, until one finds the name. */
export async function readAgainst(logo: Logo, name: readonly NameWord[], settings: Settings): Promise<ReadLogo> {
  const verdicts: Verdict[] = [];
  await askEngines(settings.engines, async (engine) => {
    verdicts.push(
      await askEngine(logo.best, name, { ...readSettingsFor(engine, settings), purpose: 'logo' }, settings.threshold),
    );
    return verdicts.some(({ passed }) => passed);
  });
  // An engine that read the logo clearly answers the doubt of one that could not.
  const isClear = ({ passed, doubt, sureReadings }: Verdict): boolean =>
    passed !== undefined || (!doubt && sureReadings.length > 0);
  const lengthOf = (reading: LogoReading): number => textOfReading(reading).length;
  return {
    ...logo,
    readings: verdicts.flatMap(({ readings }) => readings),
    sureReadings: verdicts.flatMap(({ sureReadings }) => sureReadings).sort((a, b) => lengthOf(b) - lengthOf(a)),
    closest: best(
      verdicts.flatMap(({ closest }) => closest ?? []),
      (match) => match.score,
    ),
    passed: verdicts.at(-1)?.passed,
    doubt: verdicts.some(isClear) ? undefined : verdicts.findLast(({ doubt }) => doubt)?.doubt,
  };
}
