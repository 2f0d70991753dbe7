import type { Page } from '@playwright/test';
import { expectAccessible } from './axe';
import { expect } from './fixtures';

export const PHONE = { width: 390, height: 844 };
const DESKTOP = { width: 1360, height: 860 };

/** Checks an OPAC page at both widths, and leaves it at a phone's. It must never scroll sideways. */
export async function expectAccessibleAtBothWidths(page: Page) {
  for (const size of [DESKTOP, PHONE]) {
    await page.setViewportSize(size);
    await expectAccessible(page, size === PHONE ? ['light'] : ['dark'], 'all rules');
    expect(
      await page.evaluate(() => document.documentElement.scrollWidth),
      page.url(),
    ).toBeLessThanOrEqual(size.width);
  }
}
