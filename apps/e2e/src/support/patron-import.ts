import { expect, type Page } from '@playwright/test';
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import type { Graph } from './fixtures';
import { button } from './screen';

const MAKE_PATRONS = join(__dirname, '../../../../tools/make-patrons.mjs');

export const headline = (page: Page) => page.locator('ui-batch-view h2');
export const outcomes = (page: Page) =>
  page.getByRole('group', { name: 'Show rows by outcome' }).getByRole('button');
export const box = (page: Page, name: string) => page.getByRole('combobox', { name, exact: true });

export function makePatrons(...args: string[]) {
  return execFileSync(process.execPath, [MAKE_PATRONS, ...args]);
}

/** Chooses a file by keyboard. */
export async function chooseFile(page: Page, name: string, content: string | Buffer) {
  const chooser = page.waitForEvent('filechooser');
  await page.getByRole('button', { name: /^Choose (a|another) file$/ }).press('Enter');
  await (await chooser).setFiles({ name, mimeType: 'text/csv', buffer: Buffer.from(content) });
}

export async function preview(page: Page) {
  await button(page, 'Next: preview').click();
  await expect(headline(page)).toHaveText('Preview: nothing has changed yet');
}

/** Previews a file without the screens, in the session of `page`. Gives the batch's id. */
export async function previewed(page: Page, graph: Graph, name: string, data: string | Buffer) {
  const upload = await (await page.request.post(`/uploads?name=${name}`, { data })).json();
  const { batch } = await graph<{ batch: { id: string } }>(
    `mutation ($id: ID!) { patronImportPreview(uploadId: $id, input: {}) { batch { id } } }`,
    { id: upload.id },
  );
  await expect.poll(() => stateOf(graph, batch.id)).not.toBe('PREVIEWING');
  return batch.id;
}

export async function imported(page: Page, graph: Graph, name: string, data: string) {
  const id = await previewed(page, graph, name, data);
  await graph(`mutation ($id: ID!) { batchApply(id: $id) { userErrors { message } } }`, { id });
  await expect.poll(() => stateOf(graph, id)).toBe('APPLIED');
  return id;
}

export function patronWithCard(graph: Graph, card: string, fields = 'id') {
  return graph(`query ($card: String!) { patronByCardNumber(cardNumber: $card) { ${fields} } }`, {
    card,
  });
}

async function stateOf(graph: Graph, id: string) {
  return (await graph(`query ($id: ID!) { batch(id: $id) { state } }`, { id }))['state'];
}
