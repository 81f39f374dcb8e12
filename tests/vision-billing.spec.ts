import fs from 'node:fs';
import path from 'node:path';
import { findCredentials } from '../dist/engines/vision/credentials';
import { expect, ROOT, run, test } from './support';
import { startVision } from './support/vision-stand-in';

test('maxRequests still holds after a failed test, and starts again with the next run', async () => {
  const vision = await startVision('REST');
  vision.script.push(...Array(6).fill({}));
  const folder = test.info().outputPath();
  fs.writeFileSync(path.join(folder, 'playwright.config.js'), `module.exports = { outputDir: 'results' };`);
  fs.writeFileSync(
    path.join(folder, 'failing.spec.js'),
    `const { readText, test, visionEngine } = require('sightread');
    const engine = visionEngine({ ...${JSON.stringify(vision.clientOptions)}, maxRequests: 1 });
    for (const text of ['One', 'Two'])
      test(text, async () => {
        const image = '<svg xmlns="http://www.w3.org/2000/svg" width="90" height="40"><text y="25">' + text + '</text></svg>';
        await readText(Buffer.from(image), { engine });
        throw new Error('The test fails.');
      });`,
  );
  const runTests = (...args) =>
    run(process.execPath, [require.resolve('@playwright/test/cli'), 'test', '-c', folder, ...args], {
      cwd: ROOT,
    });
  expect((await runTests()).all).toContain('the 1 calls that maxRequests allows');
  expect(vision.calls).toHaveLength(1);
  await runTests('-g', 'Two');
  expect(vision.calls).toHaveLength(2);
  vision.close();
});

test('GOOGLE_CLOUD_QUOTA_PROJECT is the project that a gcloud login bills', async () => {
  const file = test.info().outputPath('application_default_credentials.json');
  const login = { type: 'authorized_user', client_id: 'a', client_secret: 'b', refresh_token: 'c' };
  fs.writeFileSync(file, JSON.stringify({ ...login, quota_project_id: 'from-file' }));

  async function billedProject(variables, client = {}) {
    const { env } = process;
    process.env = variables;
    try {
      const { credentials } = findCredentials({ client }).clientOptions;
      // With a token that is still valid, Google's library makes no request.
      const user = require('google-auth-library').UserRefreshClient.fromJSON(credentials);
      user.setCredentials({ access_token: 'dummy', expiry_date: Date.now() + 3_600_000 });
      return (await user.getRequestHeaders()).get('x-goog-user-project');
    } finally {
      process.env = env;
    }
  }
  const [gcloud, quota] = [{ CLOUDSDK_CONFIG: path.dirname(file) }, { GOOGLE_CLOUD_QUOTA_PROJECT: 'chosen' }];
  expect(await billedProject(gcloud)).toBe('from-file');
  expect(await billedProject({ ...gcloud, ...quota })).toBe('chosen');
  expect(await billedProject({ GOOGLE_APPLICATION_CREDENTIALS: file, ...quota })).toBe('chosen');
  expect(await billedProject(quota, { keyFilename: file })).toBe('from-file');
});
