export interface PaintedFrame {
  /** A PNG or a JPEG. */
  file: Buffer;
  /** In milliseconds, on the browser's clock. */
  paintedAt: number;
}

export interface FrameListener {
  onFrame(frame: PaintedFrame): void;
  /** Frames may have been lost, for a reason that can stand in a sentence. */
  onGap(reason: string): void;
}

export interface FrameSource {
  /** Resolves when all that the page has painted so far has arrived. */
  catchUp(): Promise<void>;
  stop(): Promise<void>;
}
