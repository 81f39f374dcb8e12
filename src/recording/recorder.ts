import type { Page } from '@playwright/test';
import { markAsRecorded } from '../capture/recorded-pages';
import { TargetError } from '../capture/view';
import { withDeadline } from '../core/deadline';
import { firstLineOf } from '../core/errors';
import { unreported } from '../dom/run';
import { openImage } from '../pixels/decode';
import { aroundClose } from './around-close';
import type { FrameSource, PaintedFrame } from './frame-listener';
import { startFrameSource } from './frame-source';
import { type Frame, FrameStore } from './frame-store';

/** Every frame that a page has painted since `recordScreen`. A target for `toShowText` and `toShowImage`. */
export interface Recording {
  /** Resolves once the last frame has arrived. Closing the page, its context or its browser also stops it. */
  stop(): Promise<void>;
}

interface Size {
  width: number;
  height: number;
}

const MEGABYTE = 2 ** 20;
/** In CSS pixels. Browsers round a frame's size, some to even numbers. */
const SIZE_SLACK = 2;
/** How long the closing of a page is held up for its last frames. */
const CLOSING_TIMEOUT_MS = 5000;

/** A screenshot of a clip or of the full page resizes the browser's surface. Such frames are not the screen. */
function scaleOfScreen(frame: Size, viewports: readonly Size[]): number | undefined {
  if (!viewports.length) return 1;
  const viewport = viewports.findLast(({ width, height }) => {
    const hasItsShape = Math.abs((frame.height * width) / frame.width - height) <= SIZE_SLACK;
    return hasItsShape && frame.width >= width - SIZE_SLACK;
  });
  return viewport && (frame.width <= viewport.width ? 1 : frame.width / viewport.width);
}

export class Recorder implements Recording {
  /** Why frames may be missing. The others can still show that something appeared, but not that it never did. */
  gap?: string;
  private store = new FrameStore();
  private source?: FrameSource;
  private storing: Promise<void> = Promise.resolve();
  private waitingBytes = 0;
  private startedAt?: number;
  /** Each size that the viewport has had, since a frame may arrive after the next resize. */
  private readonly viewports: Size[] = [];
  private failure?: TargetError;
  private stopping?: Promise<void>;
  private hasEnded = false;
  /** The user has asked for the page to close, and all that it had painted by then has arrived. */
  private isReadyToClose = false;
  private readonly cleanUps: (() => void)[];

  private constructor(
    readonly page: Page,
    private readonly maxMegabytes: number,
  ) {
    const onPageGone = (): void => {
      if (!this.isReadyToClose) this.gap ??= 'the page closed or crashed before its last frames arrived';
      void this.end();
    };
    page.on('close', onPageGone).on('crash', onPageGone);
    this.cleanUps = [
      markAsRecorded(page),
      aroundClose(page, (close) => this.catchUpAndClose(close)),
      (): void => void page.off('close', onPageGone).off('crash', onPageGone),
    ];
  }

  static async start(page: Page, maxMegabytes: number): Promise<Recorder> {
    const recorder = new Recorder(page, maxMegabytes);
    try {
      recorder.source = await unreported(page, () =>
        startFrameSource(page, {
          onFrame: (frame) => recorder.receive(frame),
          onGap: (reason) => (recorder.gap ??= reason),
        }),
      );
      if (page.isClosed()) throw new Error('the page is closed.');
      await recorder.settle();
      if (!recorder.store.bytes)
        throw new Error(
          'the browser sends frames smaller than the viewport. Turn video and tracing off for this test.',
        );
    } catch (error) {
      await recorder.end();
      throw error;
    }
    return recorder;
  }

  /** Whether no further frame can come, or none but those that `catchUp` waits for. */
  get isStopped(): boolean {
    return this.hasEnded || this.stopping !== undefined;
  }

  async stop(): Promise<void> {
    await (this.stopping ??= this.receiveAll().finally(() => this.end()));
    await this.settle().catch((error: unknown) => {
      throw new Error(`recording.stop: ${firstLineOf(error)}`);
    });
  }

  /** Resolves when all that was painted before the call can be replayed. */
  async catchUp(): Promise<void> {
    await (this.stopping ?? this.receiveAll());
    await this.settle();
  }

  /** Resolves when the frames that have arrived can be replayed, and throws if any was lost. */
  async settle(): Promise<void> {
    await this.storing;
    if (this.failure) throw this.failure;
  }

  replay(): () => AsyncGenerator<Frame> {
    return this.store.replay();
  }

  private async receiveAll(): Promise<void> {
    if (this.hasEnded) return;
    await this.askForLastFrames().catch((error: unknown) => {
      if (!this.hasEnded && !this.page.isClosed()) this.fail(`its last frames did not arrive. ${firstLineOf(error)}`);
    });
  }

  private askForLastFrames(): Promise<void> {
    return unreported(this.page, async () => this.source?.catchUp());
  }

  private async catchUpAndClose(close: () => Promise<void>): Promise<void> {
    // Closing a page may close its context in turn.
    if (this.isReadyToClose) return close();
    this.isReadyToClose = await withDeadline(CLOSING_TIMEOUT_MS, 'Timed out.', () => this.askForLastFrames()).then(
      () => true,
      () => false,
    );
    // A `beforeunload` handler may keep the page open.
    return close().finally(() => (this.isReadyToClose = false));
  }

  private receive({ file, paintedAt }: PaintedFrame): void {
    if (this.hasEnded) return;
    const time = Math.max(0, Math.round(paintedAt - (this.startedAt ??= paintedAt)));
    const viewport = this.page.viewportSize();
    if (viewport && JSON.stringify(viewport) !== JSON.stringify(this.viewports.at(-1))) this.viewports.push(viewport);

    this.waitingBytes += file.length;
    if (this.waitingBytes + this.store.bytes > this.maxMegabytes * MEGABYTE) {
      const remedy = 'Record a shorter stretch, or pass a higher "maxMegabytes" to recordScreen().';
      return this.fail(`it outgrew its limit of ${this.maxMegabytes} MB after ${time} ms. ${remedy}`);
    }
    this.storing = this.storing
      .then(() => this.keep(file, time))
      .catch((error: unknown) => this.fail(`a frame could not be kept. ${firstLineOf(error)}`))
      .finally(() => (this.waitingBytes -= file.length));
  }

  private async keep(file: Buffer, time: number): Promise<void> {
    if (this.failure) return;
    const image = await openImage(file);
    const scale = scaleOfScreen(image, this.viewports);
    if (scale) await this.store.add(file, { time, scale, pixels: await image.decode() });
  }

  /** Drops every frame, which frees their memory, and makes each later use of the recording throw. */
  private fail(reason: string): void {
    this.failure ??= new TargetError(`the recording is incomplete: ${reason}`);
    this.store = new FrameStore();
    void this.end();
  }

  private async end(): Promise<void> {
    this.hasEnded = true;
    for (const cleanUp of this.cleanUps.splice(0)) cleanUp();
    const { source } = this;
    this.source = undefined;
    await unreported(this.page, async () => source?.stop());
  }
}
