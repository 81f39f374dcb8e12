// What to do about a call that failed: how long to wait before the next, or what to tell the user.
import { messageOf } from '../../core/errors';
import type { Credentials } from './credentials';

export interface Failure {
  /** gRPC's or HTTP's. */
  code: unknown;
  message: string;
}

const QUOTA_CODES: unknown[] = [8, 429];
const REFUSAL_CODES: unknown[] = [7, 16, 401, 403];
/** A deadline, an abort, an internal fault and an outage. */
const TEMPORARY_CODES: unknown[] = [4, 10, 13, 14, 408, 500, 502, 503, 504];
const TEMPORARY_MESSAGES =
  /ECONNRESET|ECONNREFUSED|EPIPE|ETIMEDOUT|EAI_AGAIN|socket hang up|premature close|no reply within/i;

/** By retry; the last repeats. A fault of one server is over within seconds. */
const FAULT_WAITS_MS = [200, 600, 1800, 5400];
/** Quota is counted by the minute, so the default three retries together outlast one. */
const QUOTA_WAITS_MS = [1000, 15_000, 45_000];
/** Up to this share is added to a wait, so that workers that were refused together do not return together. */
const JITTER = 0.25;
export const LONGEST_WAIT_MS = (1 + JITTER) * Math.max(...QUOTA_WAITS_MS);

/** An HTML error page from a proxy would fill the screen. */
const MAX_MESSAGE_LENGTH = 500;

/** A REST error carries Google's JSON as its message. The client's errors also hold the key, which is taken out. */
export function describeFailure(error: unknown, { secret }: Credentials): Failure {
  const { code, status } = (error ?? {}) as { code?: unknown; status?: unknown };
  const whole = messageOf(error);
  const text = /"message":\s*"((?:[^"\\]|\\.)*)"/.exec(whole)?.[1] ?? whole;
  const message = secret ? text.replaceAll(secret, '[key]').replaceAll(encodeURIComponent(secret), '[key]') : text;
  return { code: typeof status === 'number' ? status : code, message: message.slice(0, MAX_MESSAGE_LENGTH) };
}

export const isOverQuota = ({ code }: Failure): boolean => QUOTA_CODES.includes(code);

export function isTemporary(failure: Failure): boolean {
  const { code, message } = failure;
  return (
    isOverQuota(failure) || TEMPORARY_CODES.includes(code) || TEMPORARY_MESSAGES.test(`${String(code)} ${message}`)
  );
}

/** Milliseconds to wait after `failure`, when `retries` have been made before it. */
export function waitAfter(failure: Failure, retries: number): number {
  const waits = isOverQuota(failure) ? QUOTA_WAITS_MS : FAULT_WAITS_MS;
  return waits[Math.min(retries, waits.length - 1)] * (1 + JITTER * Math.random());
}

function adviceOn(failure: Failure, { source }: Credentials): string {
  if (isOverQuota(failure)) return " Raise the project's quota, use fewer workers, or set cacheDir.";
  return REFUSAL_CODES.includes(failure.code)
    ? ` Check the credentials from ${source}, and that the project has the Vision API and billing enabled.`
    : '';
}

/** A new error without a cause, because the client's own holds the request and with it the key. */
export function publicError(failure: Failure, calls: number, credentials: Credentials): Error {
  const { code, message } = failure;
  const details = [code !== undefined && `code ${String(code)}`, calls > 1 && `${calls} tries`]
    .filter(Boolean)
    .join(', ');
  return new Error(`${message.replace(/\.$/, '')}${details && ` (${details})`}.${adviceOn(failure, credentials)}`);
}
