// The one door to Playwright's private members. Any release may drop one, and Firefox, WebKit and remote browsers lack
// some, so each caller needs a public route as well. SIGHTREAD_INTERNALS=off shuts the door, to test those routes.

/** An object of Playwright's as a type that names its private members, each of them optional; or nothing. */
export function internalsOf<T>(owner: object | undefined): T | undefined {
  return process.env.SIGHTREAD_INTERNALS === 'off' ? undefined : (owner as T | undefined);
}

interface Client<T> {
  _connection?: { toImpl?(client: object): T | undefined };
}

/** The object behind a page, frame or handle when Playwright drives the browser from this process; else nothing. */
export function serverSideOf<T>(client: object): T | undefined {
  return internalsOf<Client<T>>(client)?._connection?.toImpl?.(client);
}
