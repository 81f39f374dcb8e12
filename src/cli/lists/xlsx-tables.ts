import ExcelJS from 'exceljs';
import { firstLineOf } from '../../core/errors';
import { UsageError } from '../usage-error';
import { type Cell, hasContent, type Table, tidy } from './table';

/** exceljs's parsed form of a file, as far as it is used here. */
interface ParsedWorkbook {
  worksheets: { rows: { cells: { value?: unknown; result?: unknown; styleId?: number }[] }[] }[];
}

/** Excel's number for 31 December 9999. */
const LAST_DATE = 2_958_465;

/**
 * exceljs turns a formula's result into a date whenever the cell has a date format, and so loses a result that is text.
 * It has no option for that, so the format is taken off each cell that can hold no date, before exceljs applies it.
 */
function keepValuesThatAreNoDates({ xlsx }: ExcelJS.Workbook): void {
  const loader = xlsx as unknown as { reconcile(parsed: ParsedWorkbook, options: unknown): void };
  const reconcile = loader.reconcile.bind(loader);
  loader.reconcile = (parsed, options): void => {
    for (const cell of parsed.worksheets.flatMap(({ rows }) => rows).flatMap(({ cells }) => cells)) {
      const value = cell.result ?? cell.value;
      if (typeof value !== 'number' || Math.abs(value) > LAST_DATE) delete cell.styleId;
    }
    reconcile(parsed, options);
  };
}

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
  keepValuesThatAreNoDates(workbook);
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
