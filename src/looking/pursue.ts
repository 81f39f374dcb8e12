// The steps that find one text in one scene, cheapest first.
import { grow, intersection } from '../core/box';
import type { DomWord } from '../core/lines';
import type { Match } from '../matching/match';
import { readHinted } from '../reading/hints';
import type { Patch } from '../reading/patch';
import { readPatches } from './engine-turns';
import type { Quest } from './quest';
import { ReadingPlan } from './reading-plan';
import type { Scene } from './scene';
import type { Strip } from './strips';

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

/** Matches all the seen words at once, for a text that the DOM cannot be searched for. */
export function collectAmongSeen(quest: Quest, scene: Scene): Promise<void> {
  const unseen = scene.words.filter(({ finding }) => finding === 'different');
  const hasNothingUnreadNearby = ({ box, parts }: Match): boolean =>
    !unseen.some((word) => intersection(word.box, grow(box, NEARBY * parts[0].height)));
  return quest.collect(scene, scene.seenLines(), undefined, false, hasNothingUnreadNearby);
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
export async function readLikelyLines(quest: Quest, scene: Scene, strips: readonly Strip[]): Promise<void> {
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
  }
}
