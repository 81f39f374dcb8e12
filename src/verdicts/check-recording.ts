// Runs a check on every frame of a recording. The strips that a frame changed are read first, and the whole frame only
// if one of them may hold what is expected.
import { TargetError, type View } from '../capture/view';
import { boundsOf, crop, fingerprint } from '../pixels/pixels';
import { poll } from '../text-search/poll';
import type { Frame } from '../recording/frame-store';
import { changedStrips, viewOfFrame } from '../recording/frame-views';
import type { Recorder } from '../recording/recorder';
import type { CheckResult, OnPass, Check } from './check';
import { type Assertion, NOT_YET, type Outcome, PASSED, type Row } from './report';

interface Hit<Result> {
  frame: Frame;
  found: Result;
}

/** By then about half a second has passed, which is when most responses to an action have been painted. */
const PASSES_BEFORE_FIRST_FRAME = 4;

const copyOf = (frame: Frame): Frame => ({ ...frame, pixels: crop(frame.pixels, boundsOf(frame.pixels)) });

class FrameSearch<Result extends CheckResult> {
  /** The frame that would explain a failure best. */
  nearest?: { frame: Frame; rank: number };
  hasContext = false;
  hasDoubt = false;
  frameCount = 0;
  /** The first frame must be read whole and seldom has what is awaited, so it is read after the changes. */
  private firstFrame?: Frame;
  private readonly newFrames: () => AsyncGenerator<Frame>;
  /** By fingerprint, since a spinner or a caret paints the same pixels over and over. */
  private readonly strips = new Map<string, boolean>();
  private readonly examined = new Set<string>();

  constructor(
    recorder: Recorder,
    private readonly check: Check<Result>,
    private readonly isNot: boolean,
  ) {
    this.newFrames = recorder.replay();
  }

  /** Goes on from where the last call ended, up to a frame whose answer is yes. */
  async next(includesFirstFrame: boolean): Promise<Hit<Result> | undefined> {
    for await (const frame of this.newFrames()) {
      const isPutOff = this.frameCount++ === 0 && !this.isNot;
      if (isPutOff) this.firstFrame = copyOf(frame);
      const hit = !isPutOff && (await this.hitIn(frame));
      if (hit) return hit;
    }
    const { firstFrame } = this;
    if (!firstFrame || !includesFirstFrame) return undefined;
    this.firstFrame = undefined;
    return this.hitIn(firstFrame);
  }

  private async hitIn(frame: Frame): Promise<Hit<Result> | undefined> {
    const found = (await this.mayMatter(frame)) && (await this.examine(frame));
    return found && found.answer === 'yes' && (found.hasContext || this.isNot) ? { frame, found } : undefined;
  }

  viewOf(frame: Frame): View {
    return viewOfFrame(frame, this.check.viewOptions.region);
  }

  private async mayMatter(frame: Frame): Promise<boolean> {
    const view = this.viewOf(frame);
    for (const area of changedStrips(frame, view.area, this.check.reach)) {
      if (area === view.area) return true;
      const key = fingerprint((await view.shoot(area)).pixels);
      if (!this.strips.has(key)) {
        const { mayMatter, closeness } = await this.check.examineStrip({ ...view, area });
        this.strips.set(key, mayMatter);
        this.consider(frame, closeness);
      }
      if (this.strips.get(key)) return true;
    }
    return false;
  }

  private async examine(frame: Frame): Promise<Result | undefined> {
    const key = fingerprint(frame.pixels);
    if (this.examined.has(key)) return undefined;
    this.examined.add(key);
    const found = await this.check.examine(this.viewOf(frame), false);
    const isDoubt = found.answer === 'cannot tell';
    this.hasContext ||= found.hasContext;
    this.hasDoubt ||= isDoubt;
    // A frame with "cannot tell" explains a failure best. Of equally close frames, one that has the anchors is better.
    this.consider(frame, isDoubt ? Infinity : found.closeness() + Number(found.hasContext) / 100);
    return found;
  }

  private consider(frame: Frame, rank: number): void {
    if (rank > (this.nearest?.rank ?? -1)) this.nearest = { frame: copyOf(frame), rank };
  }
}

/** Waits for a frame that answers yes. Under `.not`, no frame may. */
export async function checkRecording<Result extends CheckResult>(
  assertion: Assertion,
  recorder: Recorder,
  check: Check<Result>,
  onPass?: OnPass<Result>,
): Promise<Outcome> {
  const { isNot, caller } = assertion;
  if (isNot && !recorder.isStopped) {
    throw new Error(
      `${caller}: .not needs a stopped recording, as a later frame could still show it. Call await recording.stop() first.`,
    );
  }
  const search = new FrameSearch(recorder, check, isNot);

  async function failure(frame: Frame, found: CheckResult, which: string): Promise<Outcome> {
    const { rows, attachments } = await found.explain();
    const gap: Row[] = recorder.gap && !isNot ? [['Also', `the recording is incomplete: ${recorder.gap}`]] : [];
    return {
      ok: false,
      rows: [check.heading, ...rows, ['Frame', `${frame.time} ms into the recording${which}`], ...gap],
      attachments,
    };
  }

  async function attempt(isLast: () => boolean, passes: number): Promise<Outcome> {
    // Asked before the frames are read, so that the last pass takes in all that was painted while the others read.
    const isFinal = recorder.isStopped || isLast();
    await (isFinal ? recorder.catchUp() : recorder.settle());
    const hit = await search.next(isFinal || passes >= PASSES_BEFORE_FIRST_FRAME);
    if (hit && isNot) return failure(hit.frame, hit.found, '');
    if (hit) await onPass?.(hit.found);
    if (isNot && recorder.gap)
      throw new TargetError(
        `the recording is incomplete, so it cannot show that something never appeared: ${recorder.gap}.`,
      );
    if (hit || (isNot && search.hasContext && !search.hasDoubt)) return PASSED;
    if (!isFinal) return NOT_YET;
    if (!search.nearest) throw new TargetError('the recording has no frame.');
    const { frame } = search.nearest;
    const found = await check.examine(search.viewOf(frame), true);
    // Only a strip of that frame may have been read so far.
    const isShownAfterAll = !isNot && found.answer === 'yes' && found.hasContext;
    if (!isShownAfterAll) return failure(frame, found, `, the closest of ${search.frameCount}`);
    await onPass?.(found);
    return PASSED;
  }

  return poll<Outcome>({ ...assertion, runsHandlers: false, attempt, isDone: (outcome) => outcome !== NOT_YET });
}
