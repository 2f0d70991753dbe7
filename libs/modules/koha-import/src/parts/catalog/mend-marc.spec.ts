import { kohaMarc } from '@carrel/testing';
import { mendMarc } from './mend-marc';

it('saves a field with a bad indicator and a subfield that has no code', () => {
  const note =
    '<datafield tag="500" ind1="##" ind2=" "><subfield code="">Signed.</subfield></datafield>';
  expect(mendMarc(kohaMarc('Tides', note)).marc.fields).toContainEqual({
    ...{ tag: '500', ind1: ' ', ind2: ' ' },
    subfields: [{ code: 'a', value: 'Signed.' }],
  });
});
