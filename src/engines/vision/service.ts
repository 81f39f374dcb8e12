// Sends one image to Vision. The deadline and retries are our own, because the client's differ between REST and gRPC.
import { setTimeout as sleep } from 'node:timers/promises';
import { withDeadline } from '../../core/deadline';
import { requireResolved } from '../../core/optional-package';
import { countCall } from './call-limit';
import { type Credentials, findCredentials } from './credentials';
import { describeFailure, isOverQuota, isTemporary, publicError, waitAfter } from './failures';
import type { VisionSettings } from './options';
import type { Reply } from './reply';

/** What Vision is asked to do with an image. Its JSON is a part of the disk cache's key. */
export interface Detection {
  feature: VisionSettings['feature'] | 'LOGO_DETECTION';
  languageHints: string[];
}

type Call = Promise<[{ responses?: Reply[] }]> & { cancel(): void };

interface Client {
  initialize(): Promise<unknown>;
  /** Unlike the public method, this returns a call that can be cancelled, which frees a hung socket. */
  innerApiCalls: { batchAnnotateImages(request: object, options: object): Call };
}

/** The client's own deadline comes after ours, so that both transports fail with the same message. */
const CLIENT_GRACE_MS = 1000;
/** A longer wait may use up the test's time, and the runner's message would not say why. */
const SILENT_WAIT_MS = 10_000;

export const resolveVisionClient = (): string =>
  requireResolved('@google-cloud/vision', 'Google Vision', 'npm install --save-dev @google-cloud/vision@5');

export class VisionService {
  private client?: Promise<Client>;

  constructor(private readonly settings: VisionSettings) {}

  async annotate(png: Buffer, detection: Detection, signal: AbortSignal): Promise<Reply> {
    const credentials = findCredentials(this.settings);
    const file = resolveVisionClient();
    for (let retry = 0; ; retry++) {
      countCall(this.settings);
      try {
        return await this.send(file, credentials, png, detection);
      } catch (error) {
        const failure = describeFailure(error, credentials);
        if (retry >= this.settings.retries || !isTemporary(failure)) throw publicError(failure, retry + 1, credentials);
        const wait = waitAfter(failure, retry);
        if (isOverQuota(failure) && wait > SILENT_WAIT_MS)
          process.emitWarning(`Google Vision's quota is used up, so sightread waits ${Math.round(wait / 1000)} s.`);
        await sleep(wait, undefined, { signal });
      }
    }
  }

  private async connect(file: string, { clientOptions }: Credentials): Promise<Client> {
    const client: Client = new (module.require(file).ImageAnnotatorClient)({ ...clientOptions });
    // Without this, bad credentials also surface as an unhandled rejection.
    await client.initialize();
    return client;
  }

  private async send(
    file: string,
    credentials: Credentials,
    png: Buffer,
    { feature, languageHints }: Detection,
  ): Promise<Reply> {
    const { timeout } = this.settings;
    const client = await (this.client ??= this.connect(file, credentials));
    const request = {
      image: { content: png },
      features: [{ type: feature }],
      imageContext: { languageHints, textDetectionParams: { enableTextDetectionConfidenceScore: true } },
    };
    const [{ responses }] = await withDeadline(timeout, `no reply within ${timeout} ms`, (signal) => {
      const call = client.innerApiCalls.batchAnnotateImages(
        { requests: [request] },
        { timeout: timeout + CLIENT_GRACE_MS, retry: null },
      );
      signal.addEventListener('abort', () => call.cancel());
      return call;
    });
    const reply = responses?.[0];
    if (!reply) throw new Error('the reply has no entry for the image');
    // The client does not throw for this, and the empty lists beside it would read as "no text".
    if (reply.error?.code || reply.error?.message)
      throw Object.assign(new Error(reply.error.message), { code: reply.error.code });
    return reply;
  }
}
