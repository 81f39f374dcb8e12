import { best } from '../core/numbers';
import { askEngines, readSettingsFor } from '../looking/look';
import type { Settings } from '../looking/options';
import { matchName, type NameMatch, type NameWord, passingMatch } from '../matching/names';
import type { Logo } from './logo-pictures';
import { type LogoReading, readLogo } from './read-logo';

const LOGO_SIMILARITY = 0.8;

export interface ReadLogo extends Logo {
  readings: LogoReading[];
  /** The readings that are confident enough to be quoted and to accuse with, best first. */
  sureReadings: LogoReading[];
  closest?: NameMatch;
  passed?: NameMatch;
  /** Why the name, which was not found, may be there all the same. */
  doubt?: string;
}

/** Once this many readings agree and are sure of themselves, more would say the same. */
const AGREEING_READINGS = 3;
const SURE = 0.9;
const MIN_LETTERS = 3;

export const wordsOfReading = (reading: LogoReading): LogoReading[number]['words'] =>
  reading.flatMap((row) => row.words);
export const textOfReading = (reading: LogoReading): string =>
  wordsOfReading(reading)
    .map((word) => word.text)
    .join(' ');

const isSure = (reading: LogoReading): boolean =>
  textOfReading(reading).length >= MIN_LETTERS && wordsOfReading(reading).every((word) => word.confidence >= SURE);

function isSettled(readings: LogoReading[]): boolean {
  const sure = readings
    .filter(
      (reading) => wordsOfReading(reading).length && wordsOfReading(reading).every((word) => word.confidence >= SURE),
    )
    .map(textOfReading);
  const longest = best(sure, (text) => text.length) ?? '';
  // A short sure reading may be only the tagline, or one word of a name whose other word is hard.
  const isAll = readings.every((reading) => textOfReading(reading).length <= longest.length + 4);
  return isAll && sure.filter((text) => text === longest).length >= AGREEING_READINGS;
}

export async function readAgainst(logo: Logo, name: readonly NameWord[], settings: Settings): Promise<ReadLogo> {
  const threshold = settings.threshold ?? LOGO_SIMILARITY;
  const result: ReadLogo = { ...logo, readings: [], sureReadings: [] };
  await askEngines(settings.engines, async (engine) => {
    const readings: LogoReading[] = [];
    const matches: NameMatch[] = [];
    for await (const round of readLogo(logo.best, { ...readSettingsFor(engine, settings), purpose: 'logo' })) {
      readings.push(...round);
      matches.push(...round.flatMap((reading) => matchName(name, wordsOfReading(reading)) ?? []));
      result.passed = passingMatch(matches, threshold);
      // A match that takes a letter for a picture must stand against all the readings.
      if ((result.passed && (!result.passed.pictures.length || engine.unit !== 'line')) || isSettled(readings)) break;
    }
    result.readings.push(...readings);
    result.closest = best([...matches, ...(result.closest ? [result.closest] : [])], (match) => match.score);
    return result.passed !== undefined;
  });
  result.sureReadings = result.readings
    .filter(isSure)
    .sort((a, b) => textOfReading(b).length - textOfReading(a).length);
  const hasLettering = result.readings.some((reading) => textOfReading(reading).length >= MIN_LETTERS);
  if (!result.passed && hasLettering && !result.sureReadings.length)
    result.doubt = 'the logo has lettering that could not be read';
  return result;
}
