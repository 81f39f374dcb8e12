import fs from 'node:fs/promises';
import { firstLineOf } from '../../core/errors';
import type { Listing } from '../reports/audit-row';
import { UsageError } from '../usage-error';
import { type ColumnChoice, type Columns, findHeader, guessColumns, looksLikeAddress } from './columns';
import { csvTables } from './csv-tables';
import { decodeText } from './decode-text';
import type { Cell, Table } from './table';

export interface ListOptions extends ColumnChoice {
  encoding?: string;
  sheet?: string;
}

const OLD_OFFICE_SIGNATURE = 'd0cf11e0';
const ZIP_SIGNATURE = '504b0304';

const quoted = (texts: string[]): string => texts.map((text) => `"${text}"`).join(', ');

/** Goes by the content, as files are often saved under the wrong extension. */
async function tablesIn(
  bytes: Buffer,
  file: string,
  options: ListOptions,
  warn: (message: string) => void,
): Promise<{ tables: Table[]; areSheets: boolean }> {
  const start = bytes.subarray(0, 4).toString('hex');
  if (start === OLD_OFFICE_SIGNATURE)
    throw new UsageError(`${file} is an old .xls workbook, or has a password. Save it as .xlsx or .csv.`);
  if (start !== ZIP_SIGNATURE)
    return { tables: csvTables(decodeText(bytes, file, options.encoding, warn)), areSheets: false };
  const sheets = await (await import('./xlsx-tables.js')).xlsxTables(bytes, file);
  const tables = sheets.filter(({ name }) => !options.sheet || name.toLowerCase() === options.sheet.toLowerCase());
  if (!tables.length)
    throw new UsageError(
      `${file} has no sheet "${options.sheet}". Its sheets are ${quoted(sheets.map(({ name }) => name))}.`,
    );
  return { tables, areSheets: true };
}

/** A cell that shows "Website" and links to the site means its link. */
const addressIn = (cell: Cell | undefined): string =>
  cell?.link && !looksLikeAddress(cell.text) ? cell.link : (cell?.text ?? '');

function listingsOf({ rows }: Table, { skip, width, name, website, listing }: Columns): Listing[] {
  const header = skip ? rows[skip - 1].cells : [];
  // Joined exports repeat their header.
  const isHeader = (cells: Cell[]): boolean =>
    [name, website].every((column) => cells[column]?.text === header[column]?.text);
  const isShifted = (cells: Cell[]): boolean =>
    cells.slice(width).some((cell) => cell.text) && !looksLikeAddress(addressIn(cells[website]));
  return rows
    .slice(skip)
    .filter(({ cells }) => !skip || !isHeader(cells))
    .map(({ number, cells }) => ({
      row: number,
      name: cells[name]?.text ?? '',
      website: addressIn(cells[website]),
      listingUrl: (listing !== undefined && addressIn(cells[listing])) || undefined,
      fault: isShifted(cells)
        ? 'it has more fields than the header; put quotes around a name that holds the separator'
        : undefined,
    }));
}

export async function readList(
  file: string,
  options: ListOptions,
  warn: (message: string) => void,
): Promise<Listing[]> {
  const bytes = await fs.readFile(file).catch((error: unknown) => {
    throw new UsageError(`Cannot read the list ${file}: ${firstLineOf(error)}`);
  });
  const { tables, areSheets } = await tablesIn(bytes, file, options, warn);
  const readable = (columnsOf: (table: Table) => Columns | undefined): { table: Table; columns: Columns }[] =>
    tables.flatMap((table) => [columnsOf(table) ?? []].flat().map((columns) => ({ table, columns })));
  const withHeader = readable((table) => findHeader(table, options));
  const found = withHeader.length || options.nameColumn || options.websiteColumn ? withHeader : readable(guessColumns);

  if (!found.length) {
    const first = tables.flatMap((table) => table.rows.slice(0, 1)).sort((a, b) => b.cells.length - a.cells.length)[0];
    if (!first)
      throw new UsageError(`${file} ${tables[0]?.fault ? `cannot be read: ${tables[0].fault}` : 'is empty'}.`);
    const headers = quoted(first.cells.slice(0, 12).map((cell) => cell.text.slice(0, 40)));
    throw new UsageError(
      `${file} has no header with both a name and a website column. Its first row is ${headers}. Call them "Name" and "Website", or pass --name-column and --website-column.`,
    );
  }
  if (found.length > 1 && areSheets)
    throw new UsageError(
      `${file} has a list on more than one sheet: ${quoted(found.map(({ table }) => table.name))}. Choose one with --sheet.`,
    );
  const [{ table, columns }] = found;
  if (table.fault) throw new UsageError(`${file} cannot be read: ${table.fault}.`);
  const listings = listingsOf(table, columns);
  if (!listings.length) throw new UsageError(`${file} has a header but no rows.`);
  return listings;
}
