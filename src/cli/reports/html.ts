import { createHash } from 'node:crypto';
import { escapeMarkup } from '../../core/text';
import { isWebUrl } from '../visiting/web-address';
import { type AuditRow, countOf, detailOf, PICTURES, VERDICT_COLOURS, VERDICTS } from './audit-row';

const STYLE = `
  body { margin: 0; font: 15px/1.4 system-ui, sans-serif; color: #1f2328; }
  header { position: sticky; top: 0; display: flex; flex-wrap: wrap; gap: 8px 18px; align-items: center; padding: 12px 20px; background: #f6f8fa; border-bottom: 1px solid #d1d9e0; }
  h1 { margin: 0 8px 0 0; font-size: 20px; }
  input[type=search] { font: inherit; padding: 4px 8px; width: 16em; }
  table { width: 100%; border-collapse: collapse; }
  th, td { padding: 10px 12px; text-align: left; vertical-align: top; border-bottom: 1px solid #d1d9e0; }
  td.text { min-width: 12em; overflow-wrap: anywhere; }
  img { max-width: min(200px, 12vw); max-height: 125px; border: 1px solid #d1d9e0; cursor: zoom-in; }
  img:focus { max-width: none; max-height: none; cursor: default; }
  .verdict { padding: 2px 8px; border-radius: 10px; color: #fff; font-size: 13px; font-weight: 600; white-space: nowrap; }
  ${VERDICTS.map((verdict) => `.${verdict} { background: ${VERDICT_COLOURS[verdict]}; }`).join(' ')}`;

const SCRIPT = `
  function filter() {
    const verdicts = [...document.querySelectorAll('input:checked')].map((box) => box.value);
    const words = document.querySelector('input[type=search]').value.toLowerCase();
    const rows = [...document.querySelectorAll('tbody tr')];
    for (const row of rows) row.hidden = !verdicts.includes(row.dataset.verdict) || !row.textContent.toLowerCase().includes(words);
    document.querySelector('output').textContent = rows.filter((row) => !row.hidden).length + ' of ' + rows.length + ' rows';
  }
  addEventListener('input', filter);
  filter();`;

function link(url: string | null, label: string | null = url): string {
  return isWebUrl(url ?? '')
    ? `<a href="${escapeMarkup(url ?? '')}" rel="noreferrer">${escapeMarkup(label ?? '')}</a>`
    : escapeMarkup(url ?? '');
}

function toTableRow(row: AuditRow): string {
  const pictures = PICTURES.map(
    (kind) =>
      `<td>${row.pictures[kind] ? `<img tabindex="0" alt="The ${kind}" src="data:image/jpeg;base64,${escapeMarkup(row.pictures[kind])}">` : ''}</td>`,
  );
  return `<tr data-verdict="${row.verdict}">
    <td>${row.row}</td>
    <td><span class="verdict ${row.verdict}">${row.verdict}</span></td>
    <td class="text"><b>${escapeMarkup(row.name)}</b><br>${link(row.url)}${row.listingUrl ? `<br>${link(row.listingUrl, 'Listing')}` : ''}</td>
    <td class="text">${escapeMarkup(detailOf(row))}</td>
    <td>${row.verdict === 'UNREACHABLE' ? '' : row.score.toFixed(2)}</td>${pictures.join('')}</tr>`;
}

export function toHtml(rows: readonly AuditRow[]): string {
  // The rows hold strangers' text, so nothing but this one script may ever run.
  const policy = `default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-${createHash('sha256').update(SCRIPT).digest('base64')}'`;
  const filters = VERDICTS.map(
    (verdict) =>
      `<label><input type="checkbox" value="${verdict}" checked> <span class="verdict ${verdict}">${verdict}</span> ${countOf(rows, verdict)}</label>`,
  );
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<title>Business name audit</title>
<style>${STYLE}</style>
<header><h1>Business name audit</h1>${filters.join('')}<input type="search" aria-label="Filter" placeholder="Filter by any text"><output></output></header>
<table>
<thead><tr><th>Row<th>Verdict<th>Listed name<th>Finding<th>Score<th>Listing<th>Site<th>Logo</thead>
<tbody>${rows.map(toTableRow).join('\n')}</tbody>
</table>
<script>${SCRIPT}</script>
</html>
`;
}
