import ExcelJS from 'exceljs';
import { loadSharp } from '../../images/sharp';
import { isWebUrl } from '../visiting/web-address';
import { type AuditRow, PICTURES, VERDICT_COLOURS } from './audit-row';

const TEXT_COLUMNS: [header: string, width: number][] = [
  ['Row', 7],
  ['Verdict', 15],
  ['Name', 30],
  ['Website', 28],
  ['Listing', 22],
  ['Score', 8],
  ['Found in', 11],
  ['Reading', 22],
  ['Extra words', 20],
  ['Reason', 26],
];
/** In pixels. A column's width is counted in characters of about 7 pixels, and a row's height in points. */
const PICTURE = { width: 240, height: 135 };
/** A cell's font replaces the workbook's whole, name and size included. */
const FONT = { name: 'Calibri', size: 11, family: 2 };
/** Excel takes a workbook with a longer link for a damaged one. */
const MAX_LINK_LENGTH = 2000;

const link = (url: string | null): ExcelJS.CellValue =>
  isWebUrl(url ?? '') && url && url.length < MAX_LINK_LENGTH ? { text: url, hyperlink: url } : url;
const fill = (colour: string): ExcelJS.Fill => ({
  type: 'pattern',
  pattern: 'solid',
  fgColor: { argb: `FF${colour.slice(1)}` },
});

export async function toXlsx(rows: readonly AuditRow[]): Promise<Uint8Array> {
  const sharp = await loadSharp();
  const workbook = new ExcelJS.Workbook();
  const sheet = workbook.addWorksheet('Names', {
    views: [{ state: 'frozen', xSplit: 3, ySplit: 1 }],
    pageSetup: { orientation: 'landscape', fitToPage: true, fitToHeight: 0 },
  });
  const pictureColumns = PICTURES.map((kind) => ({
    header: `${kind[0].toUpperCase()}${kind.slice(1)} picture`,
    width: PICTURE.width / 7 + 2,
  }));
  sheet.columns = [...TEXT_COLUMNS.map(([header, width]) => ({ header, width })), ...pictureColumns];
  sheet.autoFilter = { from: 'A1', to: { row: 1, column: TEXT_COLUMNS.length } };
  sheet.getRow(1).font = { ...FONT, bold: true };

  for (const row of rows) {
    // A string is stored as text whatever it starts with; only an object would be a formula.
    const added = sheet.addRow([
      row.row,
      row.verdict,
      row.name,
      link(row.url),
      link(row.listingUrl),
      row.score,
      row.foundIn,
      row.reading,
      row.extraWords.join(' '),
      row.reason,
    ]);
    added.alignment = { vertical: 'top', horizontal: 'left', wrapText: true };
    added.border = { bottom: { style: 'thin', color: { argb: 'FFD1D9E0' } } };
    Object.assign(added.getCell(2), {
      fill: fill(VERDICT_COLOURS[row.verdict]),
      font: { ...FONT, bold: true, color: { argb: 'FFFFFFFF' } },
    });
    for (const column of [4, 5])
      if (added.getCell(column).hyperlink)
        added.getCell(column).font = { ...FONT, underline: true, color: { argb: 'FF0B57D0' } };
    added.getCell(6).numFmt = '0.00';
    for (const [index, kind] of PICTURES.entries()) {
      const base64 = row.pictures[kind];
      if (!base64) continue;
      const { width, height } = await sharp(Buffer.from(base64, 'base64')).metadata();
      const zoom = Math.min(1, PICTURE.width / width, PICTURE.height / height);
      const id = workbook.addImage({ base64, extension: 'jpeg' });
      sheet.addImage(id, {
        tl: { col: TEXT_COLUMNS.length + index, row: added.number - 1 },
        ext: { width: Math.round(width * zoom), height: Math.round(height * zoom) },
        editAs: 'oneCell',
      });
      added.height = 0.75 * PICTURE.height + 6;
    }
  }
  return new Uint8Array(await workbook.xlsx.writeBuffer());
}
