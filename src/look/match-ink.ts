// Finds a text in the ink that the DOM does not explain. Lines are read in the order of how well their length fits it.
import { describeBox } from '../core/box';
import { debug } from '../core/debug';
import type { Line } from '../core/lines';
import { joinWords, squash } from '../core/text';
import { encodePng } from '../pixels/sharp';
import { type FoundLine, readLines } from '../recognition/read-picture';
import { type Findings, isComplete } from './findings';
import { withoutContainers } from './legible-lines';
import { matchLines, type Search } from './match-lines';
import type { ExpectedText } from '../options/settings';
import { pictureAround, type Screen } from './screen';

/** In capital heights. */
const USUAL_CHARACTER_WIDTH = 0.72;
/** A line that is shorter than the text is this much less likely to hold it than one that is as much longer. */
const SHORTNESS_WEIGHT = 2;

const textOf = ({ words }: Line): string => joinWords(words.map(({ text }) => text));

function likeliestFirst(lines: readonly FoundLine[], text: ExpectedText): FoundLine[] {
  if (text instanceof RegExp) return [...lines];
  const misfitOf = ({ length }: FoundLine): number => {
    const surplus = Math.log(length / (USUAL_CHARACTER_WIDTH * text.length));
    return Math.max(surplus, -SHORTNESS_WEIGHT * surplus);
  };
  return lines.toSorted((a, b) => misfitOf(a) - misfitOf(b));
}

/** A wrong "no" only delays the match until all lines are read. */
const seemsToHold = (text: ExpectedText, line: Line): boolean =>
  text instanceof RegExp ? textOf(line).search(text) >= 0 : squash(textOf(line)).includes(squash(text));

/** `known` are lines that need no reading. The result has those too, and a line without words for each unread one. */
export async function matchInk(
  search: Search,
  screen: Screen,
  known: readonly Line[],
  found: readonly FoundLine[],
  findings: Findings,
): Promise<{ findings: Findings; lines: Line[] }> {
  const { text, limit, within } = search.query;
  const read = new Map<FoundLine, Line[]>();
  const allLines = (): Line[] => [
    ...known,
    ...found.flatMap((line) => read.get(line) ?? { words: [], box: line.box, angle: 0, isSkipped: true }),
  ];
  let unread = likeliestFirst(found, text).filter(({ box }) => within?.(box) ?? true);
  do {
    for (const [line, cells] of await readLines(unread, (cell) => limit === 1 && seemsToHold(text, cell))) {
      read.set(line, cells);
      debug(
        () => `reads ${JSON.stringify(cells.map(textOf).join(' | '))} in ${describeBox(line.box)}`,
        () => encodePng(pictureAround(screen.picture, [line.box]).pixels),
      );
    }
    unread = unread.filter((line) => !read.has(line));
    findings = await matchLines(search, screen, withoutContainers(allLines()), findings, {
      isHasty: unread.length > 0,
    });
  } while (unread.length && !isComplete(search.query, findings));
  return { findings, lines: allLines() };
}
