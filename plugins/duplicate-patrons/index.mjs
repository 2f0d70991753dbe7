// @ts-check

const PATRONS = `SELECT borrowernumber, cardnumber, firstname, surname, dateofbirth, email, branchcode, dateenrolled
  FROM borrowers WHERE branchcode LIKE <<Library>> ORDER BY surname, firstname, borrowernumber`;

/** "Zoë O'Neil" and "zoe oneil" come out alike. */
const plain = (/** @type {unknown} */ text) =>
  String(text ?? '')
    .normalize('NFKD')
    .replace(/[^\p{L}\p{N}]/gu, '')
    .toLowerCase();

/** @type {import('../plugin.d.ts').ToolPlugin} */
export default {
  interfaceVersion: 1,
  title: 'Find duplicate patrons',
  description: 'Lists people who seem to have more than one record.',
  settings: [
    {
      name: 'allowsSwappedNames',
      label: 'Also match a first name and surname that were entered the other way round',
      kind: 'switch',
      initial: true,
    },
  ],
  inputs: [
    {
      name: 'match',
      label: 'The same name, and the same',
      kind: 'choice',
      isRequired: true,
      choices: { dateofbirth: 'Date of birth', email: 'E-mail address', nothing: 'Nothing else' },
      initial: 'dateofbirth',
    },
    { name: 'isOwnLibrary', label: 'Only patrons of this library', kind: 'switch' },
  ],

  async run({ settings, inputs, user, sql }) {
    const patrons = await sql(PATRONS, [(inputs.isOwnLibrary && user.libraryCode) || '%']);
    const alike = new Map();
    for (const patron of patrons) {
      const names = [plain(patron.firstname), plain(patron.surname)];
      if (settings.allowsSwappedNames) names.sort();
      const other = inputs.match === 'nothing' ? 'any' : patron[String(inputs.match)];
      if (!other || !names.join('')) continue;
      const key = `${names} ${String(other).toLowerCase()}`;
      if (!alike.has(key)) alike.set(key, []);
      alike.get(key).push(patron);
    }
    const groups = [...alike.values()].filter((group) => group.length > 1);
    return {
      message: `People who seem to have more than one record: ${groups.length}.`,
      rows: groups.flatMap((group, index) =>
        group.map((/** @type {object} */ patron) => ({ person: String(index + 1), ...patron })),
      ),
    };
  },
};
