// A shell session in xterm.js with its canvas renderer.
import type { App, Library } from './app';
import { date, digits, SERVICES } from './content';

declare const Terminal: Library;
declare const CanvasAddon: Library;

const STYLES = [
  { fontFamily: 'DejaVu Sans Mono', fontSize: 14, theme: { background: '#1e1e1e' } },
  {
    fontFamily: 'Liberation Mono',
    fontSize: 15,
    theme: { background: '#fdf6e3', foreground: '#333333', cursor: '#333333' },
  },
  { fontFamily: 'DejaVu Sans Mono', fontSize: 13, theme: { background: '#002b36', foreground: '#c5d1d1' } },
  { fontFamily: 'Liberation Mono', fontSize: 14, theme: { background: '#300a24' } },
  { fontFamily: 'DejaVu Sans Mono', fontSize: 16, theme: { background: '#fff', foreground: '#111', cursor: '#111' } },
  { fontFamily: 'Liberation Mono', fontSize: 13, theme: { background: '#000' } },
  { fontFamily: 'DejaVu Sans Mono', fontSize: 15, theme: { background: '#282a36', foreground: '#f8f8f2' } },
  { fontFamily: 'Liberation Mono', fontSize: 17, theme: { background: '#eee', foreground: '#222', cursor: '#222' } },
];

const COMMANDS = [
  '$ npm test -- --watch',
  '$ git log --oneline -n 5',
  '$ cargo build --release -j 4',
  '$ ls -la /var/log',
  '$ grep -rn TODO src | wc -l',
  '$ docker ps -a --no-trunc',
  '$ curl -sS -o out.json $API_URL',
  '$ tar -xzf build_42.tgz',
];

// Select Graphic Rendition codes.
const [PLAIN, BOLD, UNDERLINED, INVERSE, RED, GREEN, WHITE_ON_BLUE] = ['0', '1', '4', '7', '91', '32', '97;44'];

async function runSession(holder: Element, { options, output }: { options: object; output: string }): Promise<void> {
  const terminal = new Terminal({ ...options, cols: 90, rows: 24 });
  terminal.open(holder);
  terminal.loadAddon(new CanvasAddon.CanvasAddon());
  terminal.focus();
  await new Promise((resolve) => terminal.write(output, resolve));
}

export const terminal: App = {
  name: 'xterm.js',
  files: [
    '@xterm/xterm@5.5.0/css/xterm.css',
    '@xterm/xterm@5.5.0/lib/xterm.js',
    '@xterm/addon-canvas@0.7.0/lib/addon-canvas.js',
  ],
  async draw(page, style, random) {
    const [first, second, third] = random.sample(SERVICES, 3);
    const command = COMMANDS[style];
    const lines: [rendition: string, text: string][][] = [
      [[PLAIN, command]],
      [
        [`${INVERSE};${GREEN}`, ' PASS '],
        [PLAIN, ` src/${first}.test.ts`],
      ],
      [
        [`${INVERSE};${RED}`, ' FAIL '],
        [PLAIN, ` src/${second}.test.ts`],
      ],
      [[RED, `Error: connect ECONNREFUSED 10.0.${digits(random, 2)}.7:${digits(random, 4)}`]],
      [[BOLD, `Tests: ${digits(random, 1)} failed, ${digits(random, 3)} passed`]],
      [[PLAIN, `drwxr-xr-x ${digits(random, 4)} ${date(random)} node_modules`]],
      [[INVERSE, `PID USER %CPU COMMAND`]],
      [[PLAIN, `${digits(random, 4)} root ${digits(random, 2)}.5 ${third}`]],
      [[UNDERLINED, `http://localhost:${digits(random, 4)}/status`]],
      [
        [PLAIN, 'On branch '],
        [INVERSE, random.pick(['release', 'hotfix', 'develop'])],
      ],
      [[WHITE_ON_BLUE, `-- INSERT -- line ${digits(random, 2)} of ${digits(random, 3)}`]],
      [[GREEN, `Done in ${digits(random, 2)}.${digits(random, 1)}s`]],
      [[PLAIN, `user@host:~$ ${random.pick(['docker compose', 'make deploy', 'kubectl get pods'])}`]],
    ];
    const output = lines.map((parts) => parts.map(([code, text]) => `\x1b[${code}m${text}\x1b[0m`).join(''));
    await page.locator('main').evaluate(runSession, { options: STYLES[style], output: output.join('\r\n') });
    return { shown: lines.flat().map(([, text]) => text.trim()) };
  },
};
