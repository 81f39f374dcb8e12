import fs from 'node:fs';

/** GitHub refuses a summary over 1 MB, and nobody reads that far. */
const MAX_ROWS = 200;

/** Character references keep strangers' text from being read as Markdown or HTML. */
const toCell = (text: string): string =>
  text
    .slice(0, 600)
    .replace(/[!-/:-@[-`{-~]/g, (char) => (/[,.'-]/.test(char) ? char : `&#${char.charCodeAt(0)};`))
    .replace(/\n/g, '<br>');

/** Under GitHub Actions, adds a section to the job's summary page. */
export function writeJobSummary(title: string, totals: string, headers: string[], rows: string[][]): void {
  const file = process.env.GITHUB_STEP_SUMMARY;
  if (!file) return;
  const table = rows.length
    ? [headers, headers.map(() => '---'), ...rows.slice(0, MAX_ROWS).map((row) => row.map(toCell))].map(
        (cells) => `| ${cells.join(' | ')} |`,
      )
    : [];
  const more = rows.length > MAX_ROWS ? [`\nAnd ${rows.length - MAX_ROWS} more.`] : [];
  fs.appendFileSync(file, `${[`### ${title}`, '', totals, '', ...table, ...more].join('\n')}\n\n`);
}
