import { expect, type Page } from '@playwright/test';
import axe from 'axe-core';

const WCAG_22_AA = {
  type: 'tag',
  values: ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa'],
};
const COLOURS = { type: 'rule', values: ['color-contrast', 'link-in-text-block'] };

type Scheme = 'dark' | 'light';

/** Checks the page as it stands, in light and in dark. Only colours differ between the two. */
export async function expectAccessible(
  page: Page,
  schemes: Scheme[] = ['dark', 'light'],
  inDark: 'colours' | 'all rules' = 'colours',
) {
  await expect(page.locator('[aria-busy=true]')).toHaveCount(0);
  // Once for each loaded page, since axe takes longer to load than to run.
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(`${axe.source};0`);
  for (const colorScheme of schemes) {
    await page.emulateMedia({ colorScheme });
    await page.waitForFunction(() =>
      document.getAnimations().every((it) => it.playState !== 'running'),
    );
    const found = await page.evaluate(
      async (runOnly) => {
        const options = {
          runOnly,
          resultTypes: ['violations'],
          iframes: false,
          preload: false,
        } as axe.RunOptions;
        const { violations } = await (window as unknown as { axe: typeof axe }).axe.run(options);
        return violations.flatMap(({ id, nodes }) =>
          nodes.map(({ html, failureSummary }) => `${id}: ${html}\n${failureSummary}`),
        );
      },
      colorScheme === 'dark' && inDark === 'colours' ? COLOURS : WCAG_22_AA,
    );
    expect(found, `${page.url()} in ${colorScheme}`).toEqual([]);
  }
}
