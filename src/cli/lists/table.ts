import { stripVTControlCharacters } from 'node:util';

export interface Cell {
  text: string;
  /** The target of a spreadsheet's hyperlink. */
  link?: string;
}

/** One way of reading a file: a sheet of a workbook, or a text file with one separator. */
export interface Table {
  name: string;
  /** Without empty rows. `number` is the one that the user sees in an editor. */
  rows: { number: number; cells: Cell[] }[];
  /** Why the rest of the file could not be read this way. */
  fault?: string;
}

export const tidy = (text: string): string =>
  stripVTControlCharacters(text)
    .normalize('NFC')
    .replace(/[\u200b\ufeff]/g, '')
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim();

export const hasContent = ({ cells }: Table['rows'][number]): boolean => cells.some((cell) => cell.text || cell.link);
