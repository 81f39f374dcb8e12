// An invoice that pdf-lib writes and pdf.js draws, without its text layer.
import type { App, Library } from './app';
import { amount, CITIES, code, date, digits, GOODS, PEOPLE } from './content';

declare const PDFLib: Library;
declare const pdfjsLib: Library;

const PDF_JS = 'pdfjs-dist@3.9.179';
const STYLES = [
  { font: 'Helvetica', zoom: 1.25, stampAngle: 17 },
  { font: 'Times-Roman', zoom: 1.4, stampAngle: -12 },
  { font: 'Courier', zoom: 1.3, stampAngle: 24 },
  { font: 'Helvetica-Oblique', zoom: 1.5, stampAngle: -20 },
  { font: 'Times-Bold', zoom: 1.2, stampAngle: 10 },
  { font: 'Helvetica-Bold', zoom: 1.1, stampAngle: -8 },
  { font: 'Times-Italic', zoom: 1.6, stampAngle: 30 },
  { font: 'Helvetica', zoom: 1.33, stampAngle: -26 },
];

interface Invoice {
  style: (typeof STYLES)[number];
  title: string;
  notes: string[];
  table: string[][];
  oldPrice: string;
  stamp: string;
  fontFolder: string;
}

async function drawInvoice(holder: Element, invoice: Invoice): Promise<void> {
  const { style, title, notes, table, oldPrice, stamp, fontFolder } = invoice;
  const file = await PDFLib.PDFDocument.create();
  const sheet = file.addPage([660, 420]);
  const [font, bold] = [await file.embedFont(style.font), await file.embedFont('Helvetica-Bold')];
  const rule = (x: number, y: number, toX: number, toY: number): void =>
    sheet.drawLine({ start: { x, y }, end: { x: toX, y: toY }, thickness: 0.8 });
  sheet.drawText(title, { x: 30, y: 380, size: 20, font: bold });
  notes.forEach((note, row) => sheet.drawText(note, { x: 30, y: 350 - 16 * row, size: 11, font }));
  table.forEach((cells, row) => {
    const y = 250 - 17 * row;
    cells.forEach((cell, column) => sheet.drawText(cell, { x: 32 + 130 * column, y, size: 10, font }));
    for (const x of [30, 160, 290, 420]) rule(x, y - 3, x, y + 14);
    for (const level of [y - 3, y + 14]) rule(30, level, 420, level);
  });
  sheet.drawText(oldPrice, { x: 292, y: 130, size: 12, font });
  rule(291, 134, 293 + font.widthOfTextAtSize(oldPrice, 12), 134);
  const stamped = { rotate: PDFLib.degrees(style.stampAngle), color: PDFLib.rgb(0.8, 0.1, 0.1) };
  sheet.drawText(stamp, { x: 460, y: 200, size: 24, font: bold, ...stamped });

  const opened = await pdfjsLib.getDocument({ data: await file.save(), standardFontDataUrl: fontFolder }).promise;
  const page = await opened.getPage(1);
  const viewport = page.getViewport({ scale: style.zoom });
  const canvas = holder.appendChild(document.createElement('canvas'));
  Object.assign(canvas, { width: viewport.width, height: viewport.height });
  await page.render({ canvasContext: canvas.getContext('2d'), viewport }).promise;
}

export const pdfViewer: App = {
  name: 'pdf.js',
  files: ['pdf-lib@1.17.1/dist/pdf-lib.min.js', `${PDF_JS}/build/pdf.min.js`, `${PDF_JS}/build/pdf.worker.min.js`],
  async draw(page, style, random) {
    const rows = random.sample(GOODS, 4).map((name) => [name, `${digits(random, 2)} pcs`, `$${amount(random, 4)}`]);
    const invoice: Invoice = {
      style: STYLES[style],
      title: `Invoice ${code(random)}`,
      notes: [
        `Billed to ${random.pick(PEOPLE)}, ${random.pick(CITIES)}`,
        `Payment is due by ${date(random)}`,
        `IBAN DE${digits(random, 2)} ${digits(random, 4)} ${digits(random, 4)}`,
      ],
      table: [['Description', 'Quantity', 'Amount'], ...rows],
      oldPrice: `$${amount(random, 3)}`,
      stamp: random.pick(['APPROVED', 'OVERDUE', 'DRAFT COPY']),
      fontFolder: `/${PDF_JS}/standard_fonts/`,
    };
    await page.locator('main').evaluate(drawInvoice, invoice);
    const { title, notes, table, oldPrice, stamp } = invoice;
    return { shown: [title, ...notes, ...table.flat(), oldPrice, stamp], table };
  },
};
