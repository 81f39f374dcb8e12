import { parse } from 'csv-parse/sync';
import { messageOf } from '../../core/errors';
import { withoutPasteMarks } from './pasted-text';
import { hasContent, type Table, tidy } from './table';

const SEPARATORS = [',', ';', '\t', '|'];

function readWith(text: string, delimiter: string): Table {
  const table: Table = { name: delimiter, rows: [] };
  let linesRead = 0;
  const keep = (record: string[], { lines }: { lines: number }): null => {
    // Excel writes ="007" to keep a value as text.
    table.rows.push({
      number: linesRead + 1,
      cells: record.map((field) => ({ text: tidy(field).replace(/^="(.*)"$/, '$1') })),
    });
    linesRead = lines;
    return null;
  };
  try {
    // Spaces after a separator would make the quotes that follow them a part of the value.
    const trimmed = text
      .replace(new RegExp(`(^|\\${delimiter}) +(?=")`, 'gm'), '$1')
      .replace(new RegExp(`" +(?=\\${delimiter}|$)`, 'gm'), '"');
    parse(trimmed, {
      delimiter,
      relax_column_count: true,
      relax_quotes: true,
      record_delimiter: '\n',
      on_record: keep,
    });
  } catch (error) {
    table.fault = /Quote Not Closed/.test(messageOf(error))
      ? `a quote in line ${linesRead + 1} is never closed`
      : messageOf(error);
  }
  return { ...table, rows: table.rows.filter(hasContent) };
}

/** A file that went through two conversions of its line ends has several returns before each line feed. */
const withLineFeeds = (text: string): string =>
  text.replace(/\r+\n?/g, (ending) => (ending.endsWith('\n') ? '\n' : '\n'.repeat(ending.length)));

/** The text read with each usual separator, or with the one that it declares for Excel. */
export function csvTables(text: string): Table[] {
  const plain = withoutPasteMarks(withLineFeeds(text));
  const declared = /^(\n*)"?sep=(.)"?(?=\n)/i.exec(plain);
  if (!declared) return SEPARATORS.map((separator) => readWith(plain, separator));
  const [declaration, emptyLines, separator] = declared;
  return [readWith(emptyLines + plain.slice(declaration.length), separator)];
}
