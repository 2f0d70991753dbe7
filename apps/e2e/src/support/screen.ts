import { expect, type Locator, type Page } from '@playwright/test';

type Scope = Page | Locator;

export const button = (scope: Scope, name: string) =>
  scope.getByRole('button', { name, exact: true });
export const link = (scope: Scope, name: string) => scope.getByRole('link', { name, exact: true });
export const field = (scope: Scope, name: string) =>
  scope.getByRole('textbox', { name, exact: true });
export const heading = (page: Page) => page.getByRole('heading', { level: 1 });
export const dialog = (page: Page) => page.locator('mat-dialog-container');
export const rows = (scope: Scope) => scope.locator('tbody tr');

/** Types into text fields, by their labels. */
export async function fill(scope: Scope, values: Record<string, string>) {
  for (const [name, value] of Object.entries(values)) await field(scope, name).fill(value);
}

/** Picks from a choice field of a form. */
export async function choose(page: Page, name: string, option: string) {
  const box = page.getByRole('combobox', { name });
  await page.locator('.mat-mdc-text-field-wrapper', { has: box }).click();
  await page.getByRole('listbox').getByRole('option', { name: option, exact: true }).click();
  await expect(page.getByRole('listbox')).toBeHidden();
}

/** Presses a dialog's button, and waits for the dialog to close. */
export async function finishDialog(page: Page, action = 'Save') {
  await button(dialog(page), action).click();
  await expect(dialog(page)).toBeHidden();
}
