import path from 'node:path';
import { defineConfig } from '@playwright/test';
import { currentJob } from './job';

/** For reading a page. Each page that a task opens, and each wait for a host, adds its own time. */
const READING_TIMEOUT_MS = 90_000;

const { options, scratch } = currentJob();

export default defineConfig({
  testDir: __dirname,
  testMatch: 'tasks.js',
  respectGitIgnore: false,
  outputDir: path.join(scratch, 'output'),
  fullyParallel: true,
  workers: options.workers,
  retries: options.retries,
  timeout: READING_TIMEOUT_MS,
  reporter: path.join(__dirname, 'reporter.js'),
  captureGitInfo: { commit: false, diff: false },
  // It is all compiled already.
  build: { external: ['**/*'] },
});
