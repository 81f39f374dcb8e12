// Finds the header of a table, and which columns hold the name, the website and the listing.
import { withoutAccents } from '../../core/text';
import { UsageError } from '../usage-error';
import type { Cell, Table } from './table';

export interface ColumnChoice {
  nameColumn?: string;
  websiteColumn?: string;
}

export interface Columns {
  /** How many rows come before the first business. */
  skip: number;
  /** How many columns the header has. */
  width: number;
  name: number;
  website: number;
  listing?: number;
}

/** For each column, the headers that surely mean it, and then those that do when nothing better is there. */
const HEADERS = {
  name: [
    /^(business|company|listing|listed|trading|firm|organi[sz]ation|store|place)name$|^(firmenname|raisonsociale)$/,
    /^(business|company|firma?|organi[sz]ation|unternehmen|entreprise|empresa)$/,
    /^(name|nom|nombre|nome|naam)$/,
    /^title$/,
  ],
  website: [
    /^(business|company)?(websites?|webseite|homepage|webpage|siteweb|sitioweb)(url|link|address)?$/,
    /^(business|company)?(site|web|domain)(url|link|address)?$/,
    /^(business|company)?(url|link|www)$/,
  ],
  listing: [/^(listing|directory|profile|(google)?maps?|gmb|gbp)(url|link|page)$/, /^listing$/],
};
const MAX_TITLE_ROWS = 30;

const simplify = (header: string): string =>
  withoutAccents(header)
    .toLowerCase()
    .replace(/\(.*\)|[^\p{L}\p{N}]/gu, '');

export const looksLikeAddress = (text: string): boolean =>
  /^(https?:\/\/\S+|[^\s@/]+\.[\p{L}]{2,}([:/?#]\S*)?|([\d.]+|localhost):\d+\S*)$/iu.test(text);

function candidates(cells: Cell[], patterns: RegExp[], chosen: string | undefined): number[] {
  const where = (isMeant: (cell: Cell, index: number) => boolean): number[] =>
    cells.flatMap((cell, index) => (isMeant(cell, index) ? [index] : []));
  if (chosen) return where((cell) => simplify(cell.text) === simplify(chosen));
  return (
    patterns.map((pattern) => where((cell) => pattern.test(simplify(cell.text)))).find((found) => found.length) ?? []
  );
}

function only(found: number[], cells: Cell[], what: 'name' | 'website', row: number): number {
  if (found.length === 1) return found[0];
  const named = found.map((index) => `"${cells[index].text}" (column ${index + 1})`).join(' and ');
  throw new UsageError(
    `The header in row ${row} has more than one column that may be the ${what}: ${named}. Choose one with --${what}-column, or rename the others.`,
  );
}

export function findHeader({ rows }: Table, choice: ColumnChoice): Columns | undefined {
  for (const [index, { cells, number }] of rows.slice(0, MAX_TITLE_ROWS).entries()) {
    const [names, websites] = [
      candidates(cells, HEADERS.name, choice.nameColumn),
      candidates(cells, HEADERS.website, choice.websiteColumn),
    ];
    if (!names.length || !websites.length) continue;
    const [name, website] = [only(names, cells, 'name', number), only(websites, cells, 'website', number)];
    const listing = candidates(cells, HEADERS.listing, undefined).find(
      (column) => column !== name && column !== website,
    );
    return { skip: index + 1, width: cells.length, name, website, listing };
  }
  return undefined;
}

/** A list without a header is unambiguous only when it has two columns, and the first row already has an address in just one. */
export function guessColumns({ rows }: Table): Columns | undefined {
  const [first] = rows;
  const hasThirdColumn = rows.some(({ cells }) => cells.slice(2).some((cell) => cell.text));
  if (!first || first.cells.length < 2 || hasThirdColumn) return undefined;
  const isAddress = first.cells.slice(0, 2).map((cell) => looksLikeAddress(cell.text));
  return isAddress[0] === isAddress[1]
    ? undefined
    : { skip: 0, width: 2, name: Number(isAddress[0]), website: Number(isAddress[1]) };
}
