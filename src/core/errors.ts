export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** Playwright appends a call log to its errors; the cause is in the first line. */
export const firstLineOf = (error: unknown): string => messageOf(error).split('\n')[0];

/** A short form of a value that the user passed, for error messages. */
export function describeValue(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value);
  if (Array.isArray(value)) return value.length ? 'an array' : 'an empty array';
  if (typeof value === 'function') return 'a function';
  if (value instanceof Promise) return 'a Promise (is an await missing?)';
  if (typeof value !== 'object' || value === null) return String(value);
  const kind = value.constructor?.name.replace(/^_|\d+$/g, '');
  return kind && kind !== 'Object' ? `an instance of ${kind}` : 'an object';
}
