// Keeps frames small: of each, only the rows that changed, as their compressed difference from the frame before.
import { promisify } from 'node:util';
import zlib from 'node:zlib';
import { sum } from '../core/numbers';
import { openImage } from '../pixels/decode';
import { packed, type Pixels } from '../pixels/pixels';

/** Rows of pixels, from the first up to but without the last. */
export type Band = [top: number, end: number];

export interface Frame {
  /** Milliseconds since the recording began. */
  time: number;
  /** Pixels for each CSS pixel. */
  scale: number;
  changes: Band[];
  /** In a replay they hold only until the next frame is asked for. */
  pixels: Pixels;
}

interface StoredFrame extends Omit<Frame, 'pixels'> {
  /** The browser's own file, or else one difference for each of `changes`. */
  content: Buffer | Buffer[];
}

/** Past this share of changed rows, as when a page scrolls, the browser's file is smaller than the difference. */
const MOSTLY_CHANGED = 0.5;
/** Changes this few rows apart are one band. */
const BRIDGED_ROWS = 8;

const deflate = promisify(zlib.deflate);
const inflate = promisify(zlib.inflate);

const rowsOf = ({ data, width }: Pixels, [top, end]: Band): Uint8Array =>
  data.subarray(4 * width * top, 4 * width * end);

function changedBands(before: Pixels | undefined, after: Pixels): Band[] {
  if (before?.width !== after.width || before.height !== after.height) return [[0, after.height]];
  const bands: Band[] = [];
  for (let y = 0; y < after.height; y++) {
    if (Buffer.compare(rowsOf(before, [y, y + 1]), rowsOf(after, [y, y + 1])) === 0) continue;
    const last = bands.at(-1);
    if (last && y - last[1] <= BRIDGED_ROWS) last[1] = y + 1;
    else bands.push([y, y + 1]);
  }
  return bands;
}

/** Exclusive or: it leaves zeros where the two are alike, and undoes itself. */
function toggle(target: Pixels, [top, end]: Band, other: Uint8Array): void {
  const rows = packed(target).subarray(top * target.width, end * target.width);
  const flips = new Uint32Array(new Uint8Array(other).buffer);
  for (let at = 0; at < rows.length; at++) rows[at] ^= flips[at];
}

export class FrameStore {
  private readonly frames: StoredFrame[] = [];
  private latest?: Pixels;
  bytes = 0;

  /** Calls must not overlap. The store takes `pixels` for its own, and does not keep a frame that changes nothing. */
  async add(file: Buffer, { time, scale, pixels }: Omit<Frame, 'changes'>): Promise<void> {
    const before = this.latest;
    const changes = changedBands(before, pixels);
    if (!changes.length) return;
    const isSmallChange = before && sum(changes.map(([top, end]) => end - top)) <= MOSTLY_CHANGED * pixels.height;
    const differenceIn = async (older: Pixels, band: Band): Promise<Buffer> => {
      toggle(older, band, rowsOf(pixels, band));
      // Copied, because zlib's result holds on to a whole chunk of 16 KB.
      return Buffer.from(await deflate(rowsOf(older, band), { level: zlib.constants.Z_BEST_SPEED }));
    };
    const content = isSmallChange ? await Promise.all(changes.map((band) => differenceIn(before, band))) : file;
    this.frames.push({ time, scale, changes, content });
    this.bytes += sum([content].flat().map((part) => part.length));
    this.latest = pixels;
  }

  /** Returns a function that yields, each time it is called, the frames that were added since its last call. */
  replay(): () => AsyncGenerator<Frame> {
    const { frames } = this;
    let next = 0;
    let pixels: Pixels;
    return async function* () {
      for (const end = frames.length; next < end;) {
        const { content, ...frame } = frames[next++];
        if (Array.isArray(content))
          for (const [index, band] of frame.changes.entries()) toggle(pixels, band, await inflate(content[index]));
        else pixels = await (await openImage(content)).decode();
        yield { ...frame, pixels };
      }
    };
  }
}
