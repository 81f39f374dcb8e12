import ExcelJS from 'exceljs';
import { loadSharp } from '../../pixels/sharp';
import { isWebUrl } from '../visiting/web-address';
import { type AuditRow, countOf, type PictureKind, type Verdict, VERDICT_COLOURS, VERDICTS } from './audit-row';
import { adviceOn, findingOf, LEGEND } from './wording';

interface Column {
  header: string;
  /** In characters. */
  width: number;
  /** A string is stored as text whatever it starts with; only an object would be a formula. */
  value?(row: AuditRow): ExcelJS.CellValue;
  picture?: PictureKind;
}

const PIXELS_PER_CHARACTER = 7;
const POINTS_PER_PIXEL = 0.75;
/** Offsets within a cell are in English Metric Units. */
const EMUS_PER_PIXEL = 9525;
/** In pixels. */
const PICTURE_HEIGHT = 135;
const PICTURE_GAP = 8;
/** In points: five lines, which not every spreadsheet program makes room for by itself. */
const ADVICE_HEIGHT = 75;
/** A cell's font replaces the workbook's whole, name and size included. */
const FONT = { name: 'Calibri', size: 11, family: 2 };
const BOLD = { ...FONT, bold: true };
const LINK_FONT = { ...FONT, underline: true, color: { argb: 'FF0B57D0' } };
const HEADER_COLOUR = '#EAEEF2';
const RULE: Partial<ExcelJS.Borders> = { bottom: { style: 'thin', color: { argb: 'FFD1D9E0' } } };
const WRAPPED: Partial<ExcelJS.Alignment> = { vertical: 'top', horizontal: 'left', wrapText: true };
const ONE_PAGE_WIDE: Partial<ExcelJS.PageSetup> = { orientation: 'landscape', fitToPage: true, fitToHeight: 0 };
/** Excel takes a workbook with a longer link for a damaged one. */
const MAX_LINK_LENGTH = 2000;

function link(url: string | null | undefined): ExcelJS.CellValue {
  const canBeLink = url && isWebUrl(url) && url.length < MAX_LINK_LENGTH;
  return canBeLink ? { text: url, hyperlink: url } : url;
}

/** The columns that a person needs to judge a row come first, and fit a laptop's screen. */
const COLUMNS: Column[] = [
  { header: 'Name', width: 28, value: (row) => row.name },
  { header: 'Verdict', width: 16, value: (row) => row.verdict },
  { header: 'Reason', width: 42, value: (row) => (row.verdict === 'OK' ? null : findingOf(row)) },
  { header: 'Logo picture', width: 28, picture: 'logo' },
  { header: 'Site picture', width: 36, picture: 'site' },
  { header: 'Website', width: 28, value: (row) => link(row.url) },
  { header: 'Extra words', width: 20, value: (row) => row.extraWords.join(' ') },
  { header: 'Reading', width: 22, value: (row) => row.reading },
  { header: 'Found in', width: 11, value: (row) => row.foundIn },
  { header: 'Score', width: 8, value: (row) => row.score },
  { header: 'Row', width: 7, value: (row) => row.row },
  { header: 'Listing', width: 22, value: (row) => link(row.listingUrl) },
  { header: 'Listing picture', width: 36, picture: 'listing' },
];

const fill = (colour: string): ExcelJS.Fill => ({
  type: 'pattern',
  pattern: 'solid',
  fgColor: { argb: `FF${colour.slice(1)}` },
});

function paintVerdict(cell: ExcelJS.Cell, verdict: Verdict): void {
  cell.fill = fill(VERDICT_COLOURS[verdict]);
  cell.font = { ...BOLD, color: { argb: 'FFFFFFFF' } };
}

function addSheet(workbook: ExcelJS.Workbook, name: string, columns: readonly Column[]): ExcelJS.Worksheet {
  const sheet = workbook.addWorksheet(name, { pageSetup: ONE_PAGE_WIDE });
  sheet.columns = columns.map(({ header, width }) => ({ header, width, key: header }));
  sheet.getRow(1).eachCell((cell) => Object.assign(cell, { font: BOLD, fill: fill(HEADER_COLOUR) }));
  return sheet;
}

function addRow(sheet: ExcelJS.Worksheet, values: ExcelJS.CellValue[]): ExcelJS.Row {
  return Object.assign(sheet.addRow(values), { alignment: WRAPPED, border: RULE });
}

async function addPicture(row: ExcelJS.Row, column: number, base64: string): Promise<void> {
  const sharp = await loadSharp();
  const { width, height } = await sharp(Buffer.from(base64, 'base64')).metadata();
  const room = COLUMNS[column].width * PIXELS_PER_CHARACTER - PICTURE_GAP;
  const zoom = Math.min(1, room / width, PICTURE_HEIGHT / height);
  const { worksheet } = row;
  const corner = (x: number, y: number): ExcelJS.Anchor =>
    ({
      nativeCol: column,
      nativeRow: row.number - 1,
      nativeColOff: Math.round(x * EMUS_PER_PIXEL),
      nativeRowOff: Math.round(y * EMUS_PER_PIXEL),
    }) as ExcelJS.Anchor;
  // Only a picture that is sized with its cell ("twoCell") disappears when a filter hides its row.
  const range = { tl: corner(0, 0), br: corner(width * zoom, height * zoom), editAs: 'twoCell' };
  worksheet.addImage(worksheet.workbook.addImage({ base64, extension: 'jpeg' }), range);
  row.height = POINTS_PER_PIXEL * (PICTURE_HEIGHT + PICTURE_GAP);
}

async function addNames(workbook: ExcelJS.Workbook, rows: readonly AuditRow[]): Promise<void> {
  const sheet = addSheet(workbook, 'Names', COLUMNS);
  sheet.views = [{ state: 'frozen', xSplit: 2, ySplit: 1 }];
  sheet.autoFilter = { from: 'A1', to: { row: rows.length + 1, column: COLUMNS.length } };
  for (const row of rows) {
    const added = addRow(
      sheet,
      COLUMNS.map(({ value }) => value?.(row) ?? null),
    );
    added.eachCell((cell) => {
      if (cell.hyperlink) cell.font = LINK_FONT;
    });
    added.getCell('Name').font = BOLD;
    added.getCell('Score').numFmt = '0.00';
    paintVerdict(added.getCell('Verdict'), row.verdict);
    for (const [column, { picture }] of COLUMNS.entries()) {
      const base64 = picture && row.pictures[picture];
      if (base64) await addPicture(added, column, base64);
    }
  }
}

/** On a sheet of its own, so that sorting and filtering the names leaves it alone. */
function addLegend(workbook: ExcelJS.Workbook, rows: readonly AuditRow[]): void {
  const sheet = addSheet(workbook, 'Legend and totals', [
    { header: 'Verdict', width: 16 },
    { header: 'Rows', width: 8 },
    { header: 'Meaning', width: 36 },
    { header: 'What to do', width: 52 },
  ]);
  for (const verdict of VERDICTS) {
    const { meaning, action } = LEGEND[verdict];
    paintVerdict(addRow(sheet, [verdict, countOf(rows, verdict), meaning, action]).getCell(1), verdict);
  }
  addRow(sheet, ['Total', rows.length]).font = BOLD;
  const advice = adviceOn(rows);
  if (advice) addRow(sheet, ['Next step', null, null, advice]).height = ADVICE_HEIGHT;
}

export async function toXlsx(rows: readonly AuditRow[]): Promise<Uint8Array> {
  const workbook = new ExcelJS.Workbook();
  await addNames(workbook, rows);
  addLegend(workbook, rows);
  return new Uint8Array(await workbook.xlsx.writeBuffer());
}
