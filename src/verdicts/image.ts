import { tilesOf } from '../capture/tiles';
import type { View } from '../capture/view';
import { describeBox, move } from '../core/box';
import { messageOf } from '../core/errors';
import { COLOURS, type Mark } from '../pixels/annotate';
import { comparePixels } from '../pixels/compare';
import { encodePng, resize } from '../pixels/sharp';
import type { Settings } from '../text-search/options';
import type { PictureMatch } from '../image-search/find-picture';
import { openReference, type Reference } from '../image-search/reference';
import { describePlace } from '../queries/place';
import { type PlacedPicture, searchPictures, type PictureSearchResult } from '../queries/search-pictures';
import { markedScreenshot } from './marked-screenshot';
import { anchorMarks, explainLostAnchor, strictViolation } from './query-failure';
import type { CheckResult, StripResult, Check } from './check';
import { type Attachment, type Assertion, expectedRow, listRows, quote, type Row } from './report';
import type { Explanation } from './text-failure';

export interface ImageResult extends CheckResult {
  seen: PictureSearchResult;
}

/** A picture is found at up to this many times the size of its reference. */
const MAX_ENLARGEMENT = 3;

const CAUSES = {
  stretched: 'it is stretched',
  recoloured: 'its colours differ',
  other: 'it is another picture, or something covers it',
};

function describePlaceFound({ restoreShift }: View, { place, similarity }: PlacedPicture): string {
  return `${describeBox(move(place, restoreShift.x, restoreShift.y))} (similarity ${similarity.toFixed(2)})`;
}

async function explainShown(view: View, sightings: readonly PlacedPicture[]): Promise<Explanation> {
  const rows = await listRows('Shown', sightings, (one) => describePlaceFound(view, one));
  return { rows, marks: sightings.map(({ place }) => ({ box: place, colour: COLOURS.reading, label: 'shown' })) };
}

function explainUnlike(view: View, closest: PlacedPicture | undefined): Explanation {
  if (!closest) return { rows: [['Cause', 'nothing of its shape is shown']], marks: [] };
  const mark: Mark = { box: closest.place, colour: COLOURS.reading, label: 'closest' };
  return {
    rows: [
      ['Closest', describePlaceFound(view, closest)],
      ['Cause', CAUSES[closest.fault ?? 'other']],
    ],
    marks: [mark],
  };
}

/** With no candidate, the viewer compares the reference with the whole target. */
async function sideBySide(
  view: View,
  reference: Reference,
): Promise<Pick<PictureMatch, 'expected' | 'actual' | 'diff'>> {
  const expected = reference.on([255, 255, 255]);
  const actual = (await view.shoot(tilesOf(view.area, view.scale)[0].box)).pixels;
  const { diff } = await comparePixels(expected, await resize(actual, expected.width, expected.height));
  return { expected, actual, diff };
}

/** Whether a reference picture is shown. */
export class ImageCheck implements Check<ImageResult> {
  readonly heading: Row;
  readonly passesIfHidden: boolean;
  readonly reach: number;

  private constructor(
    readonly name: string,
    private readonly reference: Reference,
    readonly viewOptions: Settings,
    isNot: boolean,
    private readonly wantsAll: boolean,
  ) {
    this.heading = expectedRow(`${name} ${describePlace(viewOptions)}`.trim(), isNot);
    this.passesIfHidden = isNot;
    this.reach = MAX_ENLARGEMENT * reference.height;
  }

  /** `wantsAll` is for a caller that takes the matches, and not only their existence. */
  static async open(
    { caller, isNot }: Pick<Assertion, 'caller' | 'isNot'>,
    source: string | Uint8Array,
    settings: Settings,
    wantsAll: boolean = false,
  ): Promise<ImageCheck> {
    const reference = await openReference(source).catch((error: unknown) => {
      throw new Error(`${caller}: ${messageOf(error)}`, { cause: error });
    });
    const name = typeof source === 'string' ? quote(source) : 'the reference picture';
    return new ImageCheck(name, reference, settings, isNot, wantsAll);
  }

  async examine(view: View): Promise<ImageResult> {
    const seen = await searchPictures(view, this.reference, this.viewOptions, this.wantsAll);
    const { sightings, closest, place } = seen;
    if (this.viewOptions.strict && sightings.length > 1) {
      const { rows } = await explainShown(view, sightings);
      throw strictViolation(this.heading[1], sightings.length, rows, 'a place such as rightOf, a region or a locator');
    }
    return {
      seen,
      answer: sightings.length ? 'yes' : 'no',
      hasContext: !place?.lostAnchor,
      closeness: () => closest?.similarity ?? 0,
      explain: () => this.explain(seen),
    };
  }

  async examineStrip(strip: View): Promise<StripResult> {
    if (describePlace(this.viewOptions)) return { mayMatter: true, closeness: 0 };
    const { sightings, closest } = await searchPictures(strip, this.reference, this.viewOptions, false);
    return { mayMatter: sightings.length > 0, closeness: closest?.similarity ?? 0 };
  }

  private async explain({
    view,
    place,
    sightings,
    elsewhere,
    closest,
  }: PictureSearchResult): ReturnType<CheckResult['explain']> {
    const report = async (
      { rows, marks }: Explanation,
      viewer: Attachment[] = [],
    ): ReturnType<CheckResult['explain']> => ({
      rows,
      attachments: [...viewer, await markedScreenshot(view, [...marks, ...anchorMarks(place)])],
    });
    if (place?.lostAnchor) return report(await explainLostAnchor(view, place.lostAnchor, this.viewOptions));
    if (sightings.length) return report(await explainShown(view, sightings));
    if (elsewhere.length) {
      const { rows, marks } = await explainShown(view, elsewhere);
      return report({ rows: [...rows, ['Cause', 'it is shown, but not at that place']], marks });
    }
    const pictures = closest ?? (await sideBySide(view, this.reference));
    // Playwright's report opens its diff viewer for these three endings.
    const viewer = (['expected', 'actual', 'diff'] as const).map((part): Attachment => ({
      name: `sightread-${part}.png`,
      png: () => encodePng(pictures[part]),
    }));
    return report(explainUnlike(view, closest), viewer);
  }
}
