import { createHash } from 'node:crypto';
import { escapeMarkup } from '../../core/text';
import { isWebUrl } from '../visiting/web-address';
import {
  type AuditRow,
  countOf,
  type PictureKind,
  splitAtExtraWords,
  type Verdict,
  VERDICT_COLOURS,
  VERDICTS,
} from './audit-row';
import { adviceOn, findingOf, LEGEND } from './wording';

const STYLE = `
  body { margin: 0; font: 15px/1.4 system-ui, sans-serif; color: #1f2328; }
  header { padding: 16px 20px 12px; background: #f6f8fa; }
  .title { display: flex; flex-wrap: wrap; gap: 8px 14px; align-items: baseline; }
  h1 { margin: 0 auto 0 0; font-size: 22px; }
  input[type=search] { font: inherit; padding: 4px 8px; width: 14em; }
  .legend { display: grid; grid-template-columns: repeat(auto-fit, minmax(13em, 1fr)); gap: 10px; margin: 12px 0 0; padding: 0; }
  .legend li { list-style: none; padding: 8px 10px; font-size: 13px; background: #fff; border: 1px solid #d1d9e0; border-radius: 6px; }
  .legend label { display: flex; gap: 6px; align-items: center; margin-bottom: 4px; cursor: pointer; }
  .count { margin-left: auto; font-size: 22px; font-weight: 600; }
  .quiet, output { color: #59636e; }
  .advice { margin: 12px 0 0; padding-left: 10px; border-left: 4px solid ${VERDICT_COLOURS.UNSURE}; }
  table { width: 100%; border-collapse: collapse; }
  th { position: sticky; top: 0; background: #f6f8fa; box-shadow: 0 1px #d1d9e0; }
  th, td { padding: 10px 8px; text-align: left; vertical-align: top; border-bottom: 1px solid #d1d9e0; }
  tr > :first-child { padding-left: 20px; }
  td.text { min-width: 11em; overflow-wrap: anywhere; }
  mark { background: #ffe08a; }
  img { display: block; max-width: min(200px, 11vw); max-height: 110px; border: 1px solid #d1d9e0; cursor: zoom-in; }
  img.site { max-width: min(300px, 18vw); max-height: 160px; }
  img:focus { position: fixed; inset: 0; z-index: 1; margin: auto; max-width: 96vw; max-height: 96vh; box-shadow: 0 0 0 100vmax #0009; cursor: default; }
  .verdict { padding: 2px 8px; border-radius: 10px; color: #fff; font-size: 13px; font-weight: 600; white-space: nowrap; print-color-adjust: exact; }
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
  addEventListener('keydown', ({ key }) => key === 'Escape' && document.activeElement.blur());
  filter();`;

const PICTURE_HEADERS: Record<PictureKind, string> = { logo: 'Logo', site: 'Site', listing: 'Listing' };

const link = (url: string, label: string = url): string =>
  isWebUrl(url) ? `<a href="${escapeMarkup(url)}" rel="noreferrer">${escapeMarkup(label)}</a>` : escapeMarkup(url);

const badge = (verdict: Verdict): string => `<span class="verdict ${verdict}">${verdict}</span>`;

function pictureCell({ pictures }: AuditRow, kind: PictureKind): string {
  const base64 = pictures[kind];
  if (!base64) return '<td></td>';
  return `<td><img class="${kind}" tabindex="0" alt="The ${kind}" src="data:image/jpeg;base64,${escapeMarkup(base64)}"></td>`;
}

function nameCell(row: AuditRow): string {
  const name = splitAtExtraWords(row).map(({ text, isExtra }) =>
    isExtra ? `<mark>${escapeMarkup(text)}</mark>` : escapeMarkup(text),
  );
  const links = [
    link(row.url),
    row.otherPage && link(row.otherPage, 'The page in the picture'),
    row.listingUrl && link(row.listingUrl, 'Listing'),
  ];
  return `<td class="text"><b>${name.join('')}</b><br>${links.filter(Boolean).join('<br>')}</td>`;
}

function toTableRow(row: AuditRow, pictureKinds: readonly PictureKind[]): string {
  return `<tr data-verdict="${row.verdict}">
    <td class="quiet">${row.row}</td>
    ${nameCell(row)}
    <td>${badge(row.verdict)}</td>
    <td class="text">${escapeMarkup(findingOf(row))}</td>
    ${pictureKinds.map((kind) => pictureCell(row, kind)).join('')}
    <td class="quiet">${row.reading ? row.score.toFixed(2) : ''}</td></tr>`;
}

/** A verdict's count and meaning, with the checkbox that filters by it. */
function legendCard(rows: readonly AuditRow[], verdict: Verdict): string {
  const { meaning, action } = LEGEND[verdict];
  return `<li><label><input type="checkbox" value="${verdict}" checked>${badge(verdict)}
    <span class="count">${countOf(rows, verdict)}</span></label>${meaning}<br><span class="quiet">${action}</span></li>`;
}

export function toHtml(rows: readonly AuditRow[]): string {
  // The rows hold strangers' text, so nothing but this one script may ever run.
  const scriptHash = createHash('sha256').update(SCRIPT).digest('base64');
  const policy = `default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-${scriptHash}'`;
  const pictureKinds = (Object.keys(PICTURE_HEADERS) as PictureKind[]).filter((kind) =>
    rows.some(({ pictures }) => pictures[kind]),
  );
  const pictureHeaders = pictureKinds.map((kind) => PICTURE_HEADERS[kind]);
  const headers = ['Row', 'Listed name', 'Verdict', 'Finding', ...pictureHeaders, 'Score'];
  const advice = adviceOn(rows);
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<title>Business name audit</title>
<style>${STYLE}</style>
<header>
<div class="title"><h1>Business name audit</h1><output></output><input type="search" aria-label="Filter" placeholder="Filter by any text"></div>
<ul class="legend">${VERDICTS.map((verdict) => legendCard(rows, verdict)).join('')}</ul>
${advice ? `<p class="advice">${escapeMarkup(advice)}</p>` : ''}
</header>
<table>
<thead><tr>${headers.map((header) => `<th>${header}</th>`).join('')}</tr></thead>
<tbody>${rows.map((row) => toTableRow(row, pictureKinds)).join('\n')}</tbody>
</table>
<script>${SCRIPT}</script>
</html>
`;
}
