import ExcelJS from 'exceljs';
import sharp from 'sharp';
import { readList } from '../dist/cli/lists/read-list';
import { toXlsx } from '../dist/cli/reports/xlsx';
import { expect, test } from './support';

test('a date format on a cell that holds no date does not hide its value', async () => {
  const workbook = new ExcelJS.Workbook();
  const sheet = workbook.addWorksheet('List');
  const computed = (result) => ({ formula: 'Z1', result });
  sheet.addRows([
    ['Name', 'Website', 'Checked'],
    [computed('Acme Plumbing'), computed('acme.example'), computed('never')],
    [computed('1776'), 'inn.example', computed({ error: '#N/A' })],
    [18005550123, 'phone.example', computed(true)],
    [computed(new Date('2025-07-11')), 'store.example', computed('')],
  ]);
  for (const column of sheet.columns) column.numFmt = 'dd/mm/yyyy';
  const file = test.info().outputPath('list.xlsx');
  await workbook.xlsx.writeFile(file);
  expect((await readList(file, {}, () => {})).map(({ name, website }) => [name, website])).toEqual([
    ['Acme Plumbing', 'acme.example'],
    ['1776', 'inn.example'],
    ['18005550123', 'phone.example'],
    ['2025-07-11', 'store.example'],
  ]);
});

test("a report's pictures lie within their cells and shrink with them, so that a filter hides them", async () => {
  const picture = await sharp({ create: { width: 600, height: 200, channels: 3, background: 'red' } })
    .jpeg()
    .toBuffer();
  const row = { row: 2, name: 'Acme', url: '', verdict: 'OK', score: 1, reading: '', extraWords: [] };
  const workbook = new ExcelJS.Workbook();
  await workbook.xlsx.load(await toXlsx([{ ...row, pictures: { logo: picture.toString('base64') } }]));
  const [{ range }] = workbook.worksheets[0].getImages();
  const cell = { nativeRow: 1, nativeCol: 3 };
  expect(range).toMatchObject({ editAs: 'twoCell', tl: cell, br: cell });
  expect(range.br.nativeColOff / range.br.nativeRowOff).toBeCloseTo(3, 1);
  const UNITS_PER_POINT = 12_700;
  expect(range.br.nativeRowOff / UNITS_PER_POINT).toBeLessThan(workbook.worksheets[0].getRow(2).height);
});
