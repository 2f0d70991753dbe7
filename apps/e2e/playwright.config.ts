import { defineConfig } from '@playwright/test';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** Undefined leaves it to the browser that `playwright install chromium` fetches. */
function chromiumOnPath() {
  // The headless shell has no browser window to draw, and runs the tests in half the time.
  return ['chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome']
    .flatMap((name) => (process.env['PATH'] ?? '').split(delimiter).map((it) => join(it, name)))
    .find((path) => existsSync(path));
}

export default defineConfig({
  tsconfig: '../../tsconfig.base.json',
  testDir: 'src',
  outputDir: '../../test-results',
  // Each worker has a demo library of its own.
  workers: 2,
  retries: 0,
  forbidOnly: true,
  timeout: 90_000,
  expect: { timeout: 15_000 },
  reporter: 'list',
  use: {
    viewport: { width: 1360, height: 860 },
    locale: 'en-US',
    // Far from the library's own zone, so that a day that shifts with the browser's is caught.
    timezoneId: 'Pacific/Honolulu',
    actionTimeout: 15_000,
    screenshot: 'only-on-failure',
    contextOptions: { reducedMotion: 'reduce' },
    launchOptions: {
      executablePath: process.env['CARREL_CHROMIUM'] || chromiumOnPath(),
      args: ['--disable-background-networking', '--disable-gpu', '--disable-software-rasterizer'],
    },
  },
});
