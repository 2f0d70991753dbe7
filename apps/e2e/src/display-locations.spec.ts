import type { Page } from '@playwright/test';
import { expect, signIn, test } from './support/fixtures';
import { sets } from './support/preferences';
import { aRecord } from './support/records';

test('an HTML customisation shows at each location of the catalogue and the console', async ({
  page,
  graph,
}) => {
  const hidden = await aRecord(graph, { '245a': 'Kept back', '942n': '1' });
  const pages = {
    '/': 'opacheader opaccredits OpacMainUserBlock OpacNav OpacNavBottom OpacNavRight OpacMoreSearches',
    '/search?q=the': 'OPACResultsSidebar OpacCustomSearch',
    '/sign-in': 'OpacLoginInstructions',
    '/libraries': 'OpacLibraryInfo',
    [`/titles/${hidden}`]: 'OpacSuppressionMessage',
  };
  const staffPages = {
    catalog: 'StaffCataloguingHome',
    'catalog/headings': 'StaffAuthoritiesHome',
    'community/lists': 'StaffListsHome',
    patrons: 'StaffPatronsHome',
    'cash/sale': 'StaffPOSHome',
  };
  const ids: string[] = [];
  const shows = async (page: Page, path: string, locations: string) => {
    for (const location of locations.split(' ')) {
      const texts = [
        { language: 'default', title: 'Probe', source: `<p>Shown at ${location}.</p>` },
      ];
      const { entry } = await graph<{ entry: { id: string } }>(
        'mutation ($input: ContentEntryInput!) { contentEntryCreate(kind: BLOCK, input: $input) { entry { id } userErrors { message } } }',
        { input: { location, texts, libraryCode: location === 'OpacLibraryInfo' ? 'CPL' : null } },
      );
      ids.push(entry.id);
    }
    await page.goto(path);
    for (const location of locations.split(' '))
      await expect(page.getByText(`Shown at ${location}.`)).toBeVisible();
  };
  try {
    for (const [path, locations] of Object.entries(pages)) await shows(page, path, locations);
    await sets(graph, 'OpacMaintenance', '1');
    await shows(page, '/', 'OpacMaintenanceNotice');
    await signIn(page);
    for (const [path, locations] of Object.entries(staffPages)) await shows(page, path, locations);
  } finally {
    await sets(graph, 'OpacMaintenance', '0');
    await graph(`mutation { contentEntriesDelete(ids: [${ids}]) { userErrors { message } } }`);
  }
});
