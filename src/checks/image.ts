import { tilesOf } from '../capture/tiles';
import { type View, withView } from '../capture/view';
import { type Box, describeBox, move } from '../core/box';
import { messageOf } from '../core/errors';
import { COLOURS } from '../images/annotate';
import { comparePixels } from '../images/compare';
import { fromPixelBox } from '../images/pixels';
import { encodePng, resize } from '../images/sharp';
import type { Settings } from '../looking/options';
import { poll } from '../looking/poll';
import { findPicture, isSamePicture, type PictureMatch } from '../pictures/find-picture';
import { openReference, type Reference } from '../pictures/reference';
import { markedScreenshot } from './marked-screenshot';
import {
  type Attachment,
  type Demand,
  expectedRow,
  NOT_YET,
  type Outcome,
  outcomeOfAbsence,
  PASSED,
  quote,
  type Row,
} from './report';

const DEFAULT_SIMILARITY = 0.99;

const CAUSES = {
  stretched: 'it is stretched',
  recoloured: 'its colours differ',
  other: 'it is another picture, or something covers it',
};

async function closestIn(
  view: View,
  reference: Reference,
  threshold: number,
): Promise<(PictureMatch & { place: Box }) | undefined> {
  let closest: (PictureMatch & { place: Box }) | undefined;
  for (const tile of tilesOf(view.area, view.scale)) {
    const picture = await view.shoot(tile.box);
    const match = await findPicture(picture.pixels, picture.scale, reference, threshold);
    const isSame = isSamePicture(match, threshold);
    if (match && (isSame || match.similarity > (closest?.similarity ?? -1)))
      closest = { ...match, place: fromPixelBox(picture, match.box) };
    if (isSame) break;
  }
  return closest;
}

export async function checkImageShown(
  demand: Demand,
  source: string | Uint8Array,
  settings: Settings,
): Promise<Outcome> {
  const reference = await openReference(source).catch((error: unknown) => {
    throw new Error(`${demand.caller}: ${messageOf(error)}`, { cause: error });
  });
  const threshold = settings.threshold ?? DEFAULT_SIMILARITY;
  const heading = expectedRow(typeof source === 'string' ? quote(source) : 'the reference picture', demand.isNot);
  return poll<Outcome>({
    ...demand,
    isDone: (outcome) => outcome.ok,
    attempt: (isLast) =>
      withView(demand.target, settings, async (view) => {
        if (typeof view === 'string') return outcomeOfAbsence(view, heading, demand.isNot);
        const match = await closestIn(view, reference, threshold);
        if (isSamePicture(match, threshold) !== demand.isNot) return PASSED;
        if (!isLast()) return NOT_YET;

        const screenshot = await markedScreenshot(
          view,
          match ? [{ box: match.place, colour: COLOURS.reading, label: demand.isNot ? 'shown' : 'closest' }] : [],
        );
        const where =
          match &&
          `${describeBox(move(match.place, view.restoreShift.x, view.restoreShift.y))} (similarity ${match.similarity.toFixed(2)})`;
        if (demand.isNot) return { ok: false, rows: [heading, ['Shown', where ?? '']], attachments: [screenshot] };
        const rows: Row[] =
          match && where
            ? [
                ['Closest', where],
                ['Cause', CAUSES[match.fault ?? 'other']],
              ]
            : [['Cause', 'nothing of its shape is shown']];
        const pictures = match ?? (await sideBySide(view, reference));
        // Playwright's report opens its diff viewer for these three endings.
        const viewer = (['expected', 'actual', 'diff'] as const).map((part): Attachment => ({
          name: `sightread-${part}.png`,
          png: () => encodePng(pictures[part]),
        }));
        return { ok: false, rows: [heading, ...rows], attachments: [...viewer, screenshot] };
      }),
  });
}

/** With no candidate, the viewer compares the reference with the whole target. */
async function sideBySide(
  view: View,
  reference: Reference,
): Promise<Pick<PictureMatch, 'expected' | 'actual' | 'diff'>> {
  const expected = reference.on([255, 255, 255]);
  const actual = (await view.shoot(tilesOf(view.area, view.scale)[0].box)).pixels;
  return {
    expected,
    actual,
    diff: (await comparePixels(expected, await resize(actual, expected.width, expected.height))).diff,
  };
}
