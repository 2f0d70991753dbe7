import { aLibrary, succeeded, TestDesk } from '@carrel/testing';
import { readFileSync } from 'node:fs';

const manual = readFileSync('docs/api.md', 'utf8');
const examples = manual
  .split(/^### /m)
  .slice(1)
  .filter((section) => section.includes('carrel token create'));
const blocksOf = (section, language) =>
  [...section.matchAll(new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, 'gms'))].map(
    ([, code]) => code,
  );
/** In the manual, an ellipsis stands for any text. */
const matcherOf = (json) =>
  JSON.parse(json, (_, value) => (value === '…' ? expect.any(String) : value));

it('answers each example in the manual as the manual says, to a token made as it says', async () => {
  const library = await aLibrary();
  try {
    const desk = new TestDesk(library);
    const reader = await library.patron({ cardNumber: '2100042', surname: 'Marlow' });
    const recordId = await library.record('The Salt Almanac');
    await desk.lends(reader, await desk.item({ copyOf: { recordId } }));
    await desk.item({ copyOf: { recordId }, homeLibraryCode: 'MPL' });
    succeeded(
      await desk.does(
        `accountCharge(patronId: ${reader.id}, input: { type: "NEW_CARD", amount: "2.50" })`,
      ),
    );

    expect(examples).toHaveLength(3);
    for (const section of examples) {
      const flags = (name) =>
        [...section.matchAll(new RegExp(`--${name} (\\S+)`, 'g'))].map(([, value]) => value);
      const system = await library.system({
        permissions: flags('permission'),
        libraryCodes: flags('library'),
      });
      const [operations, answers] = [blocksOf(section, 'graphql'), blocksOf(section, 'json')];
      expect(operations).toHaveLength(answers.length);
      let after;
      for (const [index, operation] of operations.entries()) {
        // A client that hears no answer sends again, and the manual says that it may.
        for (let tries = operation.includes('idempotencyKey') ? 2 : 1; tries > 0; tries--) {
          const { data, errors } = await system.send(operation, { after });
          expect([errors, data]).toEqual([undefined, matcherOf(answers[index])]);
          after = data.latestChangeCursor ?? after;
        }
        if (operation.includes('latestChangeCursor') && section.startsWith('A discovery'))
          succeeded(
            await desk.checksIn({
              barcode: (await library.sql('SELECT barcode FROM item WHERE id = 1'))[0].barcode,
            }),
          );
      }
    }
    expect(await desk.balanceOf(reader)).toBe('0.00');
  } finally {
    await library.close();
  }
});
