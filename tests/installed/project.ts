// A user's project, in a folder outside the checkout.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { findBrowser } from '../../dist/cli/find-browser';
import { expect, ROOT, run } from '../support';

export const manifest = require('../../package.json');

export const NPM_INSTALL = 'npm install --prefer-offline --no-audit --no-fund --save-dev';

export class Project {
  root = fs.mkdtempSync(path.join(os.tmpdir(), 'sightread-user-'));
  folder = path.join(this.root, 'project');

  constructor() {
    this.write('package.json', '{"private":true}');
    const config = {
      use: { launchOptions: { executablePath: findBrowser() }, sightread: { maxDistance: 1 } },
      expect: { timeout: 20_000 },
      timeout: 120_000,
      workers: 1,
    };
    this.write('playwright.config.js', `module.exports = ${JSON.stringify(config)};`);
  }

  pathOf = (file) => path.join(this.folder, file);
  read = (file) => fs.readFileSync(this.pathOf(file), 'utf8');
  remove = () => fs.rmSync(this.root, { recursive: true, force: true });

  write(file, text) {
    fs.mkdirSync(path.dirname(this.pathOf(file)), { recursive: true });
    fs.writeFileSync(this.pathOf(file), text);
  }

  /** Runs a script as GitHub's runner does. */
  shell = (script, env) => run('bash', ['-e', '-c', script], { cwd: this.folder, env });

  async mustRun(script) {
    const { code, all } = await this.shell(script);
    expect(code, all).toBe(0);
  }

  /** A copy of these parts of the checkout, beside the project. */
  copyOfCheckout(names) {
    const copy = path.join(this.root, 'sightread');
    for (const name of names) fs.cpSync(path.join(ROOT, name), path.join(copy, name), { recursive: true });
    return copy;
  }

  /** A copy is packed, because packing runs `prepare`, which would rebuild dist/ under the other tests. */
  async packTarball() {
    const copy = this.copyOfCheckout([...manifest.files, 'README.md', 'LICENSE']);
    fs.writeFileSync(path.join(copy, 'package.json'), JSON.stringify({ ...manifest, scripts: {} }));
    const { stdout } = await run('npm', ['pack', '--silent', '--pack-destination', this.root], { cwd: copy });
    return path.join(this.root, stdout.trim());
  }

  /** The URL of a repository that holds the sources as they are now, unbuilt. */
  async commitSources() {
    const settings = ['package.json', 'package-lock.json', 'tsconfig.json', '.gitignore', '.npmrc'];
    const copy = this.copyOfCheckout([...settings, 'src', 'scripts']);
    const git = `git -C "${copy}" -c user.name=Test -c user.email=test@example.com -c commit.gpgsign=false`;
    await this.mustRun(`${git} init -q && ${git} add -A && ${git} commit -qm Sources`);
    return `git+file://${copy}`;
  }
}
