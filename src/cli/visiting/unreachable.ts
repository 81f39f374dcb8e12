/** The site could not be opened or seen. That is no evidence against it. */
export class Unreachable extends Error {
  constructor(
    reason: string,
    /** Another try may succeed. */
    readonly isTemporary: boolean = false,
  ) {
    super(reason);
  }
}
