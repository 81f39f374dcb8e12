/** The object behind a page, frame or handle when Playwright drives the browser from this process; else nothing. */
export function serverSideOf<T>(client: object): T | undefined {
  return (client as { _connection?: { toImpl?(client: object): T | undefined } })._connection?.toImpl?.(client);
}
