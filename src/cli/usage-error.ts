/** A wrong call, or a machine that is not set up: the command stops with exit code 2 and gives no verdict. */
export class UsageError extends Error {}

export const EXIT = { passed: 0, failed: 1, wrongCall: 2 } as const;
