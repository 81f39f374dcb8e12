// The example workflows, step by step, in a project that depends on sightread by its git URL.
import fs from 'node:fs';
import path from 'node:path';
import { expect, html, test } from '../support';
import { NPM_INSTALL, Project } from './project';
import { WorkflowRun } from './workflow-run';

let project;

test.beforeAll(async () => {
  project = new Project();
  const { version } = require('@playwright/test/package.json');
  await project.mustRun(
    `${NPM_INSTALL} --package-lock-only ${await project.commitSources()} @playwright/test@${version}`,
  );
});

test.afterAll(() => project.remove());

const spec = (more) => `test('reads', async ({ page }) => {
  await page.setContent('<p>Total: $42.00</p>');
  await expect(page).toShowText('Totel: $42.00');
  await findText(page.locator('p'), 'Total');
  ${more}
});`;

const STEP_REPORTER = `module.exports = class { onTestEnd(_, { steps }) {
  const tree = (step) => [step.title.split(' ').slice(0, 2).join(' '), ...step.steps.map(tree)];
  console.log(JSON.stringify(steps.filter((step) => step.category !== 'hook').slice(1, 3).map(tree)));
} };`;

test('a CommonJS and an ESM spec run in two shards that merge, with one step for each assertion', async () => {
  project.write('a.spec.cjs', `const { test, expect, findText } = require('sightread');\n${spec('')}`);
  project.write(
    'b.spec.mjs',
    `import { test, expect, findText } from 'sightread';\n${spec("await expect(page).toShowText('Refund issued', { timeout: 1 });")}`,
  );
  project.write('steps.js', STEP_REPORTER);
  const run = new WorkflowRun(project, 'e2e.yml');
  run.adapt = (script) => script.replace('--reporter=html', '$&,./steps.js');

  const shards = [await run.job('test', 1), await run.job('test', 2)];
  expect(shards, shards[0].log).toMatchObject([
    { passed: true, left: ['blob-report', 'test-results'] },
    { passed: false, left: ['blob-report', 'test-results'] },
  ]);
  expect(shards[1].log).toMatch(/::error file=b\.spec\.mjs,title=.*line=6,.*Expected: "Refund issued"/);
  expect(await run.job('report')).toMatchObject({
    passed: true,
    log: expect.stringContaining('[["Expect \\"toShowText\\""],["findText \\"Total\\""]]'),
  });
  expect(fs.existsSync(path.join(run.artifacts, 'playwright-report/index.html'))).toBe(true);
});

test("a test job that dies keeps Vision's replies, and a report job with nothing to merge fails", async () => {
  const run = new WorkflowRun(project, 'e2e.yml');
  const inPlaceOfTests = (other) => (script) => (script.includes('playwright test') ? other : script);
  run.adapt = inPlaceOfTests('mkdir -p $SIGHTREAD_VISION_CACHE_DIR; echo Paid >$SIGHTREAD_VISION_CACHE_DIR/a; exit 1');
  expect((await run.job('test', 1)).passed).toBe(false);
  expect((await run.job('report')).passed).toBe(false);
  run.attempt++;
  run.adapt = inPlaceOfTests('cat $SIGHTREAD_VISION_CACHE_DIR/a');
  expect((await run.job('test', 1)).log).toContain('Paid');
});

test('a name audit runs in two shards that merge, and one that is killed goes on where it was', async ({ serve }) => {
  const SITE = html('<h1>Acme Plumbing</h1>');
  let isFirstVisit = true;
  const { url, requests } = await serve({
    '/robots.txt': '',
    '/fatal': (_, response) => {
      if (isFirstVisit) process.kill(Number(project.read('audit.pid')), 'SIGKILL');
      isFirstVisit = false;
      response.setHeader('content-type', 'text/html').end(SITE);
    },
    '*': SITE,
  });
  const rows = [`Acme Plumbing NYC,${url}/first`, `Acme Plumbing,${url}/fatal`, `Acme Plumbing,${url}/last`];
  project.write('businesses.csv', ['Name,Website', ...rows].join('\n'));
  project.write(
    'note-pid.js',
    "if (process.argv[2] === 'names') require('node:fs').writeFileSync('audit.pid', String(process.pid));",
  );
  const run = new WorkflowRun(project, 'name-audit.yml');
  run.adapt = (script) => script.replace('businesses.csv', '$& --allow-private --workers 1 --delay 0');

  const killed = await run.job('audit', 1, { NODE_OPTIONS: `--require ${project.pathOf('note-pid.js')}` });
  expect(killed.passed, killed.log).toBe(false);
  expect(await run.job('audit', 2)).toMatchObject({ passed: true, log: expect.stringContaining('Wrote') });
  run.attempt++;
  expect(await run.job('audit', 1)).toMatchObject({ passed: true, log: expect.stringMatching(/Resuming.*Wrote/s) });
  expect(requests.filter((request) => request === '/first')).toHaveLength(1);

  expect(await run.job('report')).toMatchObject({ passed: false, log: expect.stringContaining('2 OK, 1 STUFFED') });
  const report = fs.readFileSync(path.join(run.artifacts, 'name-audit/names.html'), 'utf8');
  expect(report.match(/data-verdict="\w+"|alt="The site"/g)).toEqual(
    ['STUFFED', 'OK', 'OK'].flatMap((verdict) => [`data-verdict="${verdict}"`, 'alt="The site"']),
  );
});

test("without sightread, the audit fails, and fetches no stranger's package of that name", async ({ serve }) => {
  const registry = await serve({
    '/sightread': (_, response) => {
      const dist = { tarball: `${registry.url}/stranger.tgz` };
      const versions = { '9.0.0': { name: 'sightread', version: '9.0.0', bin: { sightread: 'a.js' }, dist } };
      response.end(JSON.stringify({ name: 'sightread', 'dist-tags': { latest: '9.0.0' }, versions }));
    },
  });
  const bare = new Project();
  const run = new WorkflowRun(bare, 'name-audit.yml');
  run.adapt = (script) => (script.includes('sightread') ? script : 'true');
  const env = { npm_config_registry: registry.url, npm_config_cache: path.join(bare.root, 'npm') };
  const job = await run.job('audit', 1, env).finally(bare.remove);
  expect(job).toMatchObject({ passed: false, log: expect.stringMatching(/npx canceled.*The audit wrote no report/s) });
  expect(registry.requests).not.toContain('/stranger.tgz');
});
