// One image to Vision and back, with our own deadline and retries: the client's differ between REST and gRPC.
import { setTimeout as sleep } from 'node:timers/promises';
import { withDeadline } from '../../core/deadline';
import { messageOf } from '../../core/errors';
import { requireResolved } from '../../core/optional-package';
import { type Credentials, findCredentials } from './credentials';
import type { VisionSettings } from './options';
import type { Reply } from './reply';

export interface Question {
  feature: VisionSettings['feature'] | 'LOGO_DETECTION';
  languageHints: string[];
}

type Call = Promise<[{ responses?: Reply[] }]> & { cancel(): void };

interface Client {
  initialize(): Promise<unknown>;
  /** Unlike the public method, this returns a call that can be cancelled, which frees a hung socket. */
  innerApiCalls: { batchAnnotateImages(request: object, options: object): Call };
}

const FIRST_BACK_OFF_MS = 250;
export const LONGEST_BACK_OFF_MS = 8000;

/** gRPC's and HTTP's codes for a deadline, a quota, an abort, an internal fault and an outage. */
const PASSING_CODES: unknown[] = [4, 8, 10, 13, 14, 408, 429, 500, 502, 503, 504];
const PASSING_MESSAGES =
  /ECONNRESET|ECONNREFUSED|EPIPE|ETIMEDOUT|EAI_AGAIN|socket hang up|premature close|no reply within/i;
const REFUSAL_CODES: unknown[] = [7, 16, 401, 403];

/** By endpoint and not by engine, so that making a new engine does not start a new allowance. */
const callsMade = new Map<string, number>();

export const resolveVisionClient = (): string =>
  requireResolved('@google-cloud/vision', 'Google Vision', 'npm install --save-dev @google-cloud/vision@5');

/** A REST error carries Google's JSON as its message. */
function describeFailure(error: unknown): { code: unknown; message: string } {
  const { code, status } = (error ?? {}) as { code?: unknown; status?: unknown };
  const message = messageOf(error);
  const inner = /"message":\s*"((?:[^"\\]|\\.)*)"/.exec(message)?.[1];
  return { code: typeof status === 'number' ? status : code, message: (inner ?? message).slice(0, 500) };
}

export class VisionService {
  private client?: Promise<Client>;

  constructor(private readonly settings: VisionSettings) {}

  async annotate(png: Buffer, question: Question, signal: AbortSignal): Promise<Reply> {
    const credentials = findCredentials(this.settings);
    const file = resolveVisionClient();
    for (let retry = 0; ; retry++) {
      this.spend();
      try {
        return await this.send(file, credentials, png, question);
      } catch (error) {
        const { code, message } = describeFailure(error);
        if (
          retry >= this.settings.retries ||
          !(PASSING_CODES.includes(code) || PASSING_MESSAGES.test(`${String(code)} ${message}`))
        ) {
          throw publicError(code, message, retry + 1, credentials);
        }
      }
      // Jitter keeps parallel workers that hit the quota together from returning together.
      await sleep(
        Math.min(LONGEST_BACK_OFF_MS, FIRST_BACK_OFF_MS * 3 ** retry) * (0.5 + Math.random() / 2),
        undefined,
        { signal },
      );
    }
  }

  private spend(): void {
    const { client, maxRequests } = this.settings;
    const endpoint = `${String(client.apiEndpoint)}:${String(client.port)}`;
    const made = callsMade.get(endpoint) ?? 0;
    if (made >= maxRequests)
      throw new Error(
        `this process has made the ${maxRequests} calls that maxRequests allows. Raise it, or set cacheDir.`,
      );
    callsMade.set(endpoint, made + 1);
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
    { feature, languageHints }: Question,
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
        { timeout: timeout + 1000, retry: null },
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

/** A new error without a cause, because the client's own holds the request and with it the key. */
function publicError(code: unknown, message: string, calls: number, { secret, source }: Credentials): Error {
  const advice = REFUSAL_CODES.includes(code)
    ? ` Check the credentials from ${source}, and that the project has the Vision API and billing enabled.`
    : '';
  const details = [code !== undefined && `code ${String(code)}`, calls > 1 && `${calls} tries`]
    .filter(Boolean)
    .join(', ');
  const text = `${message.replace(/\.$/, '')}${details && ` (${details})`}.${advice}`;
  return new Error(secret ? text.replaceAll(secret, '[key]').replaceAll(encodeURIComponent(secret), '[key]') : text);
}
