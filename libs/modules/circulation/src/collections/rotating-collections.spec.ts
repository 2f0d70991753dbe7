import { aLibrary, faultsIn, succeeded, TestDesk } from '@carrel/testing';

let library, admin, desk, midway;
beforeAll(async () => {
  ({ admin } = library = await aLibrary());
  desk = new TestDesk(library);
  midway = await desk.at('MPL');
});
afterAll(() => library.close());

async function aCollection(title, size) {
  const { id } = (
    await admin.asks(
      `mutation { rotatingCollectionCreate(input: { title: "${title}" }) { collection { id } } }`,
    )
  ).collection;
  const scans = (action, { barcode }) =>
    desk.does(`rotatingCollection${action}Item(id: ${id}, barcode: "${barcode}")`);
  const items = [];
  for (let n = 0; n < size; n++) succeeded(await scans('Add', (items[n] = await desk.item())));
  const goesTo = async (code) => {
    const { batch } = await admin.asks(
      `mutation { rotatingCollectionTransferPreview(id: ${id}, toLibraryCode: "${code}") { batch { id } } }`,
    );
    return admin.applies(await admin.waitsFor(batch));
  };
  const stands = async () => [
    (await admin.asks(`{ rotatingCollection(id: ${id}) { library { code } } }`)).library?.code,
    ...(await Promise.all(items.map((item) => desk.statusOf(item)))),
  ];
  return { id, items, scans, goesTo, stands };
}

it('holds an item that is in no other collection, and is deleted only when empty', async () => {
  const [first, second] = [await aCollection('Large print', 1), await aCollection('Westerns', 0)];
  const [item] = first.items;
  expect((await second.scans('Add', item)).userErrors).toMatchObject([
    { message: 'The item is already in the collection "Large print".' },
  ]);
  expect(faultsIn(await second.scans('Remove', item))).toEqual(['barcode NOT_IN_COLLECTION']);
  expect(faultsIn(await desk.does(`rotatingCollectionDelete(id: ${first.id})`))).toEqual([
    'IN_USE',
  ]);
  succeeded(await first.scans('Remove', item));
  succeeded(await desk.does(`rotatingCollectionDelete(id: ${first.id})`));
});

it('travels, and each check-in says where its items belong, whatever AutomaticItemReturn says', async () => {
  const { items, goesTo, stands } = await aCollection('Seed books', 2);
  await desk.lends(await library.patron(), items[1]);
  expect((await goesTo('MPL')).counts).toMatchObject({ updated: 2, skipped: 1 });
  expect(await stands()).toEqual(['MPL', 'IN_TRANSIT MPL MPL', 'ON_LOAN CPL']);

  expect(await midway.alertsFor(items[0])).toEqual(['IN_COLLECTION', 'ARRIVED']);
  expect((await desk.checksIn(items[1])).checkIn.alerts).toEqual([
    {
      code: 'COLLECTION_TRANSFER',
      message: 'It is part of the rotating collection "Seed books". Send it to Midway.',
    },
  ]);
  expect(await stands()).toEqual(['MPL', 'AVAILABLE MPL', 'IN_TRANSIT CPL MPL']);
});

it('is called back by undo, but for what has arrived', async () => {
  const { items, goesTo, stands } = await aCollection('Atlases', 2);
  const batch = await goesTo('MPL');
  await midway.checksIn(items[0]);
  await admin.undoes(batch);
  expect(await stands()).toEqual([undefined, 'AVAILABLE MPL', 'AVAILABLE CPL']);
});
