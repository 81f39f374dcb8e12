// The steps that find one text in one scene, cheapest first.
import type { View } from '../capture/view';
import { type Box, describeBox, grow, intersection } from '../core/box';
import { debug } from '../core/debug';
import type { DomWord } from '../core/lines';
import type { Match } from '../matching/match';
import { readHinted } from '../ocr/hints';
import type { Patch } from '../ocr/patch';
import type { TestifiedWord } from '../witness/testimony';
import type { Doubt } from './doubt';
import { readPatches } from './engine-turns';
import { isReadAt } from './lookalikes';
import type { Quest } from './quest';
import { ReadingPlan } from './reading-plan';
import type { Scene } from './scene';
import { type Strip, toStrips } from './strips';
import { weighUnreadInk } from './unread-ink';

/** The two lines whose shapes fit a text best so often hold it that no third is started with them. */
const FIRST_BATCH = 2;
/** In line heights: an unread word this close to a match could belong in it. */
const NEARBY = 2;

/** Takes the places where the DOM has the text and the witness has seen all of it. */
export async function collectWitnessed(quest: Quest, scene: Scene, hints: readonly DomWord[][]): Promise<void> {
  for (const words of hints.map((hint) => scene.testimonyOn(hint))) {
    if (quest.isOpen && words.every(({ ink }) => ink))
      await quest.collect(scene, scene.seenLines(words), undefined, false);
  }
}

/** Matches seen words all at once, where the DOM cannot be searched: for some patterns, and in form controls. */
export function collectAmongSeen(quest: Quest, scene: Scene, words: readonly TestifiedWord[]): Promise<void> {
  const unseen = scene.words.filter(({ finding }) => finding === 'different');
  const hasNothingUnreadNearby = ({ box, parts }: Match): boolean =>
    !unseen.some((word) => intersection(word.box, grow(box, NEARBY * parts[0].height)));
  return quest.collect(scene, scene.seenLines(words), undefined, false, hasNothingUnreadNearby);
}

/** Has the engine read the places where the DOM has the text and the witness could not settle it. */
export async function readHints(quest: Quest, scene: Scene, hints: readonly DomWord[][]): Promise<void> {
  if (scene.reading.engine.unit !== 'line') return;
  for (const words of hints.map((hint) => scene.testimonyOn(hint))) {
    const isSettled = words.every(({ ink }) => ink) || words.some(({ erased }) => erased);
    if (!quest.isOpen || isSettled) continue;
    await quest.collect(scene, await readHinted(scene.picture, words, scene.reading), async () => words, true);
  }
}

/** Reads the likeliest lines first, and pauses to match when one looks promising. Near misses wait until nothing likelier is left. */
async function readLikelyLines(quest: Quest, scene: Scene, strips: readonly Strip[]): Promise<void> {
  const patches = strips.flatMap((strip) => strip.patches);
  const lines = patches.map((patch) => patch.line);
  const plan = new ReadingPlan(strips, quest.wish.text, quest.settings);
  const stopsAtFirst = quest.wish.limit === 1;
  const isLead = (patch: Patch): boolean => stopsAtFirst && !patch.line.witnessed && plan.isLead(patch);
  const unread = (): Patch[] => plan.next().filter(({ line }) => quest.mayStandAt(line.box));

  let justRead = patches;
  for (let batchSize = stopsAtFirst ? FIRST_BATCH : Infinity; ; batchSize = Infinity) {
    const next = unread();
    const isLastRound = !next.length;
    if (isLastRound || justRead.some(isLead)) await quest.collect(scene, lines, scene.lookUpDom, isLastRound);
    if (isLastRound || !quest.isOpen) return;
    justRead = next.slice(0, batchSize);
    await readPatches(justRead, isLead);
    for (const { line } of justRead.filter((patch) => patch.isRead)) {
      debug(
        () => `reads ${JSON.stringify(line.words.map((word) => word.text).join(' '))} in ${describeBox(line.box)}`,
        () => scene.pngAround([line.box]),
      );
    }
  }
}

/** What an earlier engine of a chain could not settle, this one may have read well. */
function dismissDoubtsNowRead(quest: Quest, scene: Scene, earlier: readonly Doubt[], patches: readonly Patch[]): void {
  const isLaterEngine = scene.reading.engine !== quest.settings.engines[0];
  if (!isLaterEngine || quest.unspellableFor(scene).length) return;
  const lines = patches.map((patch) => patch.line);
  quest.dismissDoubts((doubt) => earlier.includes(doubt) && isReadAt(lines, doubt.box));
}

/**
 * Searches the ink that the DOM does not explain: its plain lines, then hard lettering, and last what is left unread.
 * Returns the patches of hard lettering, as far as they belong to this tile.
 */
export async function searchInk(
  view: View,
  quests: Quest[],
  scene: Scene,
  patches: Patch[],
  isOwn: (box: Box) => boolean,
): Promise<Patch[]> {
  const strips = toStrips(patches, await scene.iconsAmong(patches));
  const allHard = new Set<Patch>();
  for (const quest of quests) {
    const earlierDoubts = quest.doubts;
    await readLikelyLines(quest, scene, strips);
    const hard = quest.isOpen
      ? (await scene.rescanRest(patches, quest.disputed)).filter(({ line }) => isOwn(line.box))
      : [];
    const hardStrips = toStrips(hard);
    if (hard.length) await readLikelyLines(quest, scene, hardStrips);
    for (const patch of hard) allHard.add(patch);
    dismissDoubtsNowRead(quest, scene, earlierDoubts, patches);
    if (quest.isOpen) await weighUnreadInk(view, quest, scene, [...strips, ...hardStrips]);
  }
  const inked = [...patches, ...allHard].filter(({ line }) => !line.witnessed);
  debug(
    () =>
      `has read ${inked.filter(({ isRead }) => isRead).length} of ${inked.length} lines that the DOM does not explain`,
  );
  return [...allHard];
}
