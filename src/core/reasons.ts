/** Why text that is laid out for reading cannot be read. */
export const REASONS = [
  'covered',
  'clipped',
  'truncated',
  'transparent',
  'low-contrast',
  'too-small',
  'blurred',
  'overlapping',
  'missing-glyphs',
] as const;

export type Reason = (typeof REASONS)[number];
