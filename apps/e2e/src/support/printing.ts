import type { Page } from '@playwright/test';

/** Notes the text of each frame that is told to print, in place of the browser's dialog. */
export async function watchPrinting(page: Page) {
  const printed: string[] = [];
  await page.exposeFunction('notePrinted', (text: string) => printed.push(text));
  await page.addInitScript(`document.addEventListener('load', ({ target }) => {
    const frame = target.contentDocument?.defaultView;
    if (frame) frame.print = () => notePrinted(frame.document.body.textContent);
  }, true)`);
  return printed;
}
