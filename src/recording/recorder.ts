import type { Page } from '@playwright/test';
import { markAsRecorded } from '../capture/recorded-pages';
import { TargetError } from '../capture/view';
import { firstLineOf } from '../core/errors';
import { unreported } from '../dom/run';
import { openImage } from '../pixels/decode';
import { type Frame, FrameStore } from './frame-store';
import { type PaintedFrame, type Screencast, startScreencast } from './screencast';

/** Every frame that a page has painted since `recordScreen`. A target for `toShowText` and `toShowImage`. */
export interface Recording {
  /** Resolves once the last frame has arrived. Closing the page also stops the recording. */
  stop(): Promise<void>;
}

interface Size {
  width: number;
  height: number;
}

const MEGABYTE = 2 ** 20;
/** In CSS pixels. Browsers round a frame's size, some to even numbers. */
const SIZE_SLACK = 2;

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
  private store = new FrameStore();
  private screencast?: Screencast;
  private storing: Promise<void> = Promise.resolve();
  private waitingBytes = 0;
  private startedAt?: number;
  /** Each size that the viewport has had, since a frame may arrive after the next resize. */
  private readonly viewports: Size[] = [];
  private failure?: TargetError;
  private stopping?: Promise<void>;
  private hasEnded = false;
  private readonly unmark: () => void;
  private readonly onPageGone = (): void => void this.end();

  private constructor(
    readonly page: Page,
    private readonly maxMegabytes: number,
  ) {
    this.unmark = markAsRecorded(page);
    page.on('close', this.onPageGone).on('crash', this.onPageGone);
  }

  static async start(page: Page, maxMegabytes: number): Promise<Recorder> {
    const recorder = new Recorder(page, maxMegabytes);
    try {
      recorder.screencast = await unreported(page, () => startScreencast(page, (frame) => recorder.receive(frame)));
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
    await unreported(this.page, async () => this.screencast?.catchUp()).catch((error: unknown) => {
      if (!this.hasEnded && !this.page.isClosed()) this.fail(`its last frames did not arrive. ${firstLineOf(error)}`);
    });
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

  /** A recording with a hole in it could pass `.not` wrongly, so none of it is kept. */
  private fail(reason: string): void {
    this.failure ??= new TargetError(`the recording is incomplete: ${reason}`);
    this.store = new FrameStore();
    void this.end();
  }

  private async end(): Promise<void> {
    if (!this.hasEnded) this.unmark();
    this.hasEnded = true;
    this.page.off('close', this.onPageGone).off('crash', this.onPageGone);
    const { screencast } = this;
    this.screencast = undefined;
    await unreported(this.page, async () => screencast?.stop());
  }
}
