import ExcelJS from 'exceljs';
import { firstLineOf } from '../../core/errors';
import { UsageError } from '../usage-error';
import { type Cell, hasContent, type Table, tidy } from './table';

function textOf(value: unknown): string {
  if (value === null || value === undefined) return '';
  if (typeof value !== 'object') return String(value);
  if (value instanceof Date) return value.toISOString().slice(0, 10);
  const { richText, text, result } = value as { richText?: { text: string }[]; text?: unknown; result?: unknown };
  return richText?.map((run) => run.text).join('') ?? textOf(text ?? result);
}

function toCell({ value, hyperlink, formula }: ExcelJS.Cell): Cell {
  return { text: tidy(textOf(value)), link: hyperlink ?? /^HYPERLINK\(\s*"([^"]+)"/i.exec(formula ?? '')?.[1] };
}

/** The visible sheets. */
export async function xlsxTables(bytes: Buffer, file: string): Promise<Table[]> {
  const workbook = new ExcelJS.Workbook();
  await workbook.xlsx.load(bytes as unknown as ArrayBuffer).catch((error: unknown) => {
    throw new UsageError(
      `${file} cannot be read as a workbook (${firstLineOf(error)}). Save it again as .xlsx or .csv.`,
    );
  });
  if (!workbook.worksheets.length) throw new UsageError(`${file} has no Excel sheets. Save it as .xlsx or .csv.`);
  return workbook.worksheets
    .filter((sheet) => !/hidden/i.test(sheet.state))
    .map((sheet) => {
      const rows: Table['rows'] = [];
      sheet.eachRow((row, number) =>
        rows.push({
          number,
          cells: Array.from({ length: row.cellCount }, (_, index) => toCell(row.getCell(index + 1))),
        }),
      );
      return { name: sheet.name, rows: rows.filter(hasContent) };
    });
}
