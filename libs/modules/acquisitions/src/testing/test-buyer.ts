import {
  aLibrary,
  aMailServer,
  ERRORS,
  faultsIn,
  succeeded,
  TestDesk,
  TestOutbox,
  until,
} from '@carrel/testing';

export const WORKFLOWS = ['UseAcquisitions', 'UseSerials', 'suggestion'];

/** An object as a GraphQL literal. */
export const literal = (input) =>
  JSON.stringify(input)
    .replace(/"(\w+)":/g, '$1:')
    .replace(/(frequency|usage):"(\w+)"/g, '$1:$2');

export const receiving = (id, input, more = '') =>
  `orderLineReceive(id: ${id}, input: ${literal(input)} ${more})`;

/** A library with a mail server and these workflows on, and the calls that its tests share. */
export async function aBuyer(workflows = WORKFLOWS) {
  const mail = await aMailServer();
  const library = await aLibrary({ smtpUrl: mail.url });
  const [admin, outbox, desk] = [library.admin, new TestOutbox(library), new TestDesk(library)];
  for (const name of workflows) await library.sets(name, '1');
  let serial = 0;

  const tries = (call, fields = '', client = admin) =>
    client.asks(`mutation { ${call} { ${fields} ${ERRORS} } }`);
  const does = async (call, client = admin) => succeeded(await tries(call, '', client));
  const twice = (call) => Promise.all([does(call), does(call)]);
  const faults = async (call, client = admin) => faultsIn(await tries(call, '', client));
  const makes = async (call, key, client = admin) =>
    succeeded(await tries(call, `${key} { id }`, client))[key].id;
  const nodes = async (call, fields, client = admin) =>
    (await client.asks(`{ ${call} { nodes { ${fields} } } }`)).nodes;

  async function aVendor(
    contact = { takesOrders: true, takesOrderClaims: true, takesIssueClaims: true },
  ) {
    const email = `desk${++serial}@vendor.example`;
    const id = await makes(
      `vendorCreate(input: { name: "Foxed & Sons", address: "3 Deckle St\\nMidway", deliveryDays: 10 })`,
      'vendor',
    );
    await does(
      `vendorContactCreate(vendorId: ${id}, input: ${literal({ name: 'Marge', email, ...contact })})`,
    );
    const letter = async (count) => {
      await until(async () => mail.mailsTo(email).length >= count);
      return mail.mailsTo(email)[count - 1].body;
    };
    return { id, letter };
  }

  async function aBasket(vendor, amount = '100') {
    const fundId = await makes(
      `fundCreate(input: { code: "F${++serial}", name: "Fund ${serial}.", amount: "${amount}" })`,
      'fund',
    );
    const [search, id] = [
      `Fund ${serial}.`,
      await makes(
        `basketCreate(vendorId: ${vendor.id}, input: { name: "Spring", libraryCode: "mpl" })`,
        'basket',
      ),
    ];
    const adding = (input) =>
      `orderLineCreate(basketId: ${id}, input: ${literal({ fundId, price: '10', ...input })})`;
    return {
      id,
      fundId,
      adding,
      adds: (title, input = {}) =>
        makes(
          adding({
            newTitle: title && { title, author: 'Quill, Ada', isbn: '9780000000002' },
            ...input,
          }),
          'orderLine',
        ),
      money: async () =>
        Object.values((await nodes(`funds(search: "${search}")`, 'ordered spent available'))[0]),
      lines: (fields) => nodes(`orderLines(filter: { basketId: { eq: ${id} } })`, fields),
    };
  }

  const aProfile = (usage, content, more = {}) =>
    makes(
      `csvProfileCreate(input: ${literal({ name: `P${++serial}`, usage, content, ...more })})`,
      'csvProfile',
    );
  const inKoha = (code, body, work) =>
    outbox.withTemplate(code, 'EMAIL', { syntax: 'KOHA', subject: code, body }, work);

  const close = () => library.close().finally(mail.close);
  return {
    library,
    admin,
    outbox,
    desk,
    close,
    aBasket,
    aProfile,
    aVendor,
    does,
    faults,
    inKoha,
    makes,
    nodes,
    tries,
    twice,
  };
}
