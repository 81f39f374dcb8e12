import fs from 'node:fs';
import path from 'node:path';
import ExcelJS from 'exceljs';
import iconv from 'iconv-lite';
import { readList } from '../dist/cli/lists/read-list';
import { isPublicAddress } from '../dist/cli/visiting/address-guard';
import { parseWebAddress } from '../dist/cli/visiting/web-address';
import { expect, failureOf, ROOT, test } from './support';

const CSV = fs.readFileSync(path.join(ROOT, 'fixtures/lists/businesses.csv'), 'utf8');
const BUSINESSES = [
  ['Smith & Lee, LLP', 'https://smithlee.example/'],
  ['Café Müller', 'mueller.example'],
  ["Joe's Diner", 'http://joes.example/menu'],
];

const warnings = [];

async function read(content, options = {}) {
  const file = test.info().outputPath('list');
  fs.writeFileSync(file, content);
  warnings.length = 0;
  return readList(file, options, (warning) => warnings.push(warning));
}

const pairs = async (content, options) => (await read(content, options)).map(({ name, website }) => [name, website]);
const separatedBy = (separator) => CSV.replace(/,(?! )/g, separator);

const SAVED_AS = {
  'UTF-8': CSV,
  'UTF-8 with a mark and CRLF': `\ufeff${CSV.replaceAll('\n', '\r\n')}`,
  'UTF-16 with tabs': iconv.encode(separatedBy('\t'), 'utf16'),
  'UTF-16BE without a mark': iconv.encode(CSV, 'utf16be'),
  'Windows-1252 with semicolons': iconv.encode(separatedBy(';'), 'windows-1252'),
  'a declared separator': `sep=|\n${separatedBy('|')}`,
  'old Mac line ends': CSV.replaceAll('\n', '\r'),
  'a title, empty rows and a repeated header': `Audit, March\n\n${CSV.replace('\nCaf', '\n,,\n\nBusiness Name,Website,Listing URL\nCaf')}`,
  'other headers and stray spaces': CSV.replace('Business Name,Website', ' COMPANY_NAME , web site')
    .replace('\n"Smith', '\n "Smith')
    .replace('LLP"', 'LLP" '),
  'a Markdown code block': `\`\`\`csv\n${CSV}\`\`\`\n`,
  'a chat reply, with words around the code block': `Here it is:\n~~~\n${CSV}~~~\nAnything else, just ask.`,
  'a closing fence alone, on the last row': `${CSV.trim().replace(/,[^,]*$/, '')}\`\`\``,
  'coloured terminal output': CSV.replace(/^.+$/gm, '\x1b[1;32m$&\x1b[0m').replace('Müller', '\x1b[31mMüller\x1b[m'),
  'a Markdown table': [['Name', 'Website'], [':--', '---'], ...BUSINESSES]
    .map((cells) => `| ${cells.join(' | ')} |`)
    .join('\n')
    .replace('mueller.example', '[Visit](mueller.example)'),
  'two columns without a header': BUSINESSES.map(([name, website]) => `${website},"${name}"`).join('\n'),
};

for (const [form, content] of Object.entries(SAVED_AS)) {
  test(`a list saved as ${form}`, async () => {
    expect(await pairs(content)).toEqual(BUSINESSES);
    expect(warnings).toHaveLength(form.includes('1252') ? 1 : 0);
  });
}

test('rows keep the numbers that an editor shows', async () => {
  expect(
    await read('Title\n\nName,Website\n"Two\nlines",a.example\n\nLast,b.example\nComma, Inc,c.example'),
  ).toMatchObject([
    { row: 4, name: 'Two lines' },
    { row: 7, name: 'Last' },
    { row: 8, fault: expect.stringContaining('more fields than the header') },
  ]);
});

test('a workbook with links, rich text and formulas', async () => {
  const workbook = new ExcelJS.Workbook();
  workbook.addWorksheet('Notes').addRow(['Read me']);
  const rows = [
    ['Audit'],
    [],
    ['Website', 'Name'],
    [{ text: 'Visit', hyperlink: BUSINESSES[0][1] }, { richText: [{ text: 'Smith & ' }, { text: 'Lee, LLP' }] }],
    ['mueller.example', { formula: 'A1', result: 'Café Müller' }],
  ];
  workbook.addWorksheet('North').addRows(rows);
  expect(await pairs(await workbook.xlsx.writeBuffer())).toEqual(BUSINESSES.slice(0, 2));
  workbook.addWorksheet('South').addRows(rows.slice(0, 4));
  expect(await failureOf(read(await workbook.xlsx.writeBuffer()))).toContain(
    'more than one sheet: "North", "South". Choose one with --sheet',
  );
  expect(await pairs(await workbook.xlsx.writeBuffer(), { sheet: 'south' })).toHaveLength(1);
});

test('an ambiguous or broken file names the cause', async () => {
  const russian = iconv.encode('Name,Website\nРомашка,a.example', 'windows-1251');
  const CAUSES = [
    [russian, 'line 2 reads "Ðîìàøêà,a.example". Save it as UTF-8, or pass --encoding'],
    ['Business Name,Company Name,Website\na,b,c.example', 'more than one column that may be the name'],
    ['Shop,Phone,Town\na,b,c', 'Its first row is "Shop", "Phone", "Town"'],
    ['Name,Website\n"Open,a.example\nNext,b.example', 'a quote in line 2 is never closed'],
    ['Name,Website\n', 'has a header but no rows'],
    ['', 'is empty'],
    [Buffer.from('d0cf11e0a1b11ae1', 'hex'), 'old .xls workbook'],
    [Buffer.from('504b0304ffff', 'hex'), 'cannot be read as a workbook'],
  ];
  for (const [content, cause] of CAUSES) expect(await failureOf(read(content))).toContain(cause);
  expect(await pairs(russian, { encoding: 'windows-1251' })).toEqual([['Ромашка', 'a.example']]);
  expect(await pairs('Shop,Where\na,b.example', { nameColumn: 'shop', websiteColumn: 'where' })).toEqual([
    ['a', 'b.example'],
  ]);
});

test('addresses as people type them; only http and https', () => {
  expect(
    [' Shop.example/a ', 'shop.example:8080', 'HTTP://shop.example'].map((typed) => parseWebAddress(typed).url),
  ).toEqual(['https://shop.example/a', 'https://shop.example:8080/', 'http://shop.example/']);
  for (const typed of ['file:///notes.txt', 'javascript:alert(1)', 'mailto:a@b.example'])
    expect(() => parseWebAddress(typed)).toThrow('not an http or https address');
  for (const typed of ['n/a', 'none', 'a@b.example', 'two words', '12345'])
    expect(() => parseWebAddress(typed)).toThrow('not a web address');
});

test('which addresses are public, judged without opening any', () => {
  expect(
    [
      '127.0.0.1',
      '10.0.0.1',
      '172.16.0.1',
      '192.168.0.1',
      '169.254.0.1',
      '100.64.0.1',
      '0.0.0.0',
      '[::1]',
      'fd00::1',
      '::ffff:127.0.0.1',
    ].filter(isPublicAddress),
  ).toEqual([]);
  expect(['93.184.215.14', '2606:2800::1'].every(isPublicAddress)).toBe(true);
});
