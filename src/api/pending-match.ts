import type { Actions } from '../text-search/acting/actions';
import { calledFrom, callSite } from './call-site';

/** A promise of a match that also has the match's actions, so that `await findText(page, 'Save').click()` works. */
export type PendingMatch<Match> = Promise<Match> & Actions;

export function withActions<Match extends Actions>(search: Promise<Match>): PendingMatch<Match> {
  /** It waits for `destination` too, since that may be another search, whose failure must not go unhandled. */
  async function whenFound(act: (match: Match) => Promise<void>, destination?: unknown): Promise<void> {
    const site = callSite();
    await Promise.allSettled([search, destination]);
    const match = await search;
    return calledFrom(site, () => act(match));
  }
  const actions: Actions = {
    click: (options) => whenFound((match) => match.click(options)),
    hover: (options) => whenFound((match) => match.hover(options)),
    tap: (options) => whenFound((match) => match.tap(options)),
    dragTo: (other, options) => whenFound((match) => match.dragTo(other, options), other),
  };
  return Object.assign(search, actions);
}
