const SOME_PAGES = ['production/index.html', 'production/inbox.html', 'pages/widgets.html'];
const SOME_SCREENS = ['pdf.js/0', 'xterm.js/0', 'excalidraw/0', 'klinecharts/0'];

/** The suites of `--quick`, each with what `--only` would be given. Nothing that is held back is among them. */
export const QUICK_SET: Record<string, string[] | undefined> = {
  meaning: undefined,
  pages: SOME_PAGES,
  defects: SOME_PAGES,
  flat: ['production/index.html', 'pages/widgets.html'],
  photos: ['agency', 'clean-blog'],
  charts: ['45 degrees'],
  apps: ['/0'],
  patterns: SOME_SCREENS,
  guards: SOME_SCREENS,
  reading: ['/0'],
  queries: ['canvas-datagrid/0'],
  strangeNumbers: ['11px'],
  drawnScripts: ['16px Arial'],
  logos: ['logo of a', 'logo of v'],
};
