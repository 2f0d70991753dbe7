import { holds } from './permissions';

it.each([
  [['superlibrarian'], 'tools.import_patrons', true],
  [['tools'], 'tools.import_patrons', true],
  [['tools.import_patrons'], 'tools', false],
  [['tools.import_patrons'], 'tools.view_system_logs', false],
  [['borrowers.edit_borrowers'], 'borrowers.list_borrowers', true],
  [['circulate'], 'borrowers.list_borrowers', true],
  [['borrowers.list_borrowers'], 'borrowers.edit_borrowers', false],
  [['tools', 'parameters', 'borrowers', 'permissions'], 'superlibrarian', false],
  [[], 'catalogue', false],
])('%j holding %s is %s', (granted, wanted, expected) => {
  expect(holds(granted, wanted)).toBe(expected);
});
