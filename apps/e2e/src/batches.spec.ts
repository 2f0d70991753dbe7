import { expectAccessible } from './support/axe';
import { expect, signIn, test } from './support/fixtures';
import {
  headline,
  imported,
  makePatrons,
  outcomes,
  patronWithCard,
  previewed,
} from './support/patron-import';
import { button, heading, link, rows } from './support/screen';

test('a batch is undone from the list, leaving alone whoever was edited since', async ({
  page,
  graph,
}) => {
  await signIn(page);
  const id = await imported(
    page,
    graph,
    'club.csv',
    'cardnumber,surname,branchcode,categorycode\nBA1,Batchelor,CPL,PT\nBA2,Batcheldor,CPL,PT',
  );
  await graph(
    `mutation ($id: ID!) {
      patronUpdate(id: $id, input: { city: "Northmere" }) { userErrors { message } }
    }`,
    await patronWithCard(graph, 'BA2'),
  );

  await page.goto('batches');
  await page.getByRole('combobox', { name: 'State' }).selectOption('Applied');
  const listed = rows(page).filter({ hasText: 'club.csv' });
  await expect(listed).toContainText(/Applied\s*2 added\s*Administrator/);
  await expectAccessible(page);

  await button(page, 'Undo… club.csv').click();
  await expect(outcomes(page)).toContainText(['All 2 rows', '1 to delete', '1 to skip']);
  await expect(rows(page).last()).toContainText('Changed since, so the patron is kept: City.');
  await expectAccessible(page);
  await button(page, 'Delete 1 patron').click();
  await expect(headline(page)).toHaveText('Deleted 1 patron');
  expect(await patronWithCard(graph, 'BA1')).toBeNull();
  expect(await patronWithCard(graph, 'BA2')).not.toBeNull();

  await link(page, `batch ${id}`).click();
  await expect(heading(page)).toHaveText(`Batch ${id}`);
  await expect(page.getByText(/undid this on .* 1 row was left alone/)).toBeVisible();
  await expect(rows(page).first()).toContainText('Batchelor');
  await expect(rows(page).first().getByRole('link')).toHaveCount(0);

  await page.goto('batches?state=REFUSED&q=club');
  await expect(page.getByText('Nothing matches.')).toBeVisible();
  await page.goto('batches/999999');
  await expect(page.getByText('There is no batch with this number.')).toBeVisible();
});

test('progress goes on without the socket, and Stop keeps what was written', async ({
  page,
  graph,
}) => {
  await signIn(page);
  // Hashing this many passwords outlasts the test on any machine.
  const file = makePatrons('3000', '--passwords')
    .toString()
    .replace(/^29/gm, '77')
    .replaceAll('reader', 'stopped')
    .replaceAll('INSTID:U', 'INSTID:S');
  const id = await previewed(page, graph, 'slow.csv', file);
  await page.routeWebSocket('**/graphql', (socket) => socket.close());

  await page.goto(`batches/${id}`);
  await button(page, 'Add 3,000 patrons').click();
  await expect(headline(page)).toHaveText('Applying…');
  const count = page.getByText(/ of 3,000 rows/);
  await expectAccessible(page);
  await expect(count).not.toHaveText(await count.innerText());
  await button(page, 'Stop').click();
  await expect(headline(page)).toHaveText(/^Stopped\. Added \d+ patrons$/);
  await expect(outcomes(page)).toHaveText(['All 3,000 rows', /added/, /skipped/]);

  await button(page, 'Undo…').click();
  await page.getByRole('button', { name: /^Delete \d+ patrons$/ }).click();
  await expect(headline(page)).toHaveText(/^Deleted \d+ patrons$/);
});

test('a long list shows its rows first, and its total when that is known', async ({
  page,
  graph,
}) => {
  await signIn(page);
  const file = makePatrons('1100')
    .toString()
    .replace(/^29/gm, '78')
    .replaceAll('reader', 'thronging')
    .replaceAll('INSTID:U', 'INSTID:T');
  const id = await imported(page, graph, 'throng.csv', file);
  let sendCount;
  const mayCount = new Promise((resolve) => (sendCount = resolve));
  await page.route('**/graphql', async (route) => {
    const { operationName, variables } = route.request().postDataJSON();
    if (operationName === 'PatronRows' && variables.limit === 0) await mayCount;
    await route.continue();
  });

  await page.goto('patrons?q=thronging');
  await expect(page.getByText('1–25 of more than 1,000')).toBeVisible();
  sendCount();
  await expect(page.getByText('1–25 of 1,100')).toBeVisible();
  await button(page, 'Last page').click();
  await expect(page.getByText('1,076–1,100 of 1,100')).toBeVisible();

  await page.goto(`batches/${id}`);
  await button(page, 'Undo…').click();
  await button(page, 'Delete 1,100 patrons').click();
  await expect(headline(page)).toHaveText('Deleted 1,100 patrons');
});
