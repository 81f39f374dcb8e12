import { defineConfig } from '@playwright/test';
import base from '../../playwright.config';

// Each spec installs the package once, and its tests then share that folder.
export default defineConfig({ ...base, testDir: '.', testIgnore: [], fullyParallel: false, timeout: 900_000 });
