import { connectionOf } from '@carrel/core';
import {
  aDemoDatabase,
  authenticatorCode,
  Client,
  makePatrons,
  runCarrel,
  spawnCarrel,
  startCarrel,
  until,
} from '@carrel/testing';
import { zipSync } from 'fflate';
import { createConnection } from 'mysql2/promise';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import sharp from 'sharp';

let settings, folder;
beforeAll(async () => {
  settings = await aDemoDatabase();
  folder = mkdtempSync(join(tmpdir(), 'carrel-commands-'));
});
afterAll(() => rmSync(folder, { recursive: true }));

function aFile(content) {
  const path = join(folder, `${Math.random()}.csv`);
  writeFileSync(path, content);
  return path;
}

async function carrel(...args) {
  const { status, stdout, stderr } = await runCarrel(settings, [...args, '--json']);
  return { status, stderr, json: stdout && JSON.parse(stdout) };
}

const NONE = {
  created: 0,
  updated: 0,
  deleted: 0,
  unchanged: 0,
  skipped: 0,
  failed: 0,
  problems: [],
};

it('imports, exports and undoes with no server running', async () => {
  const file = aFile(makePatrons(30));
  const before = (await carrel('patrons', 'export')).json;
  expect(await carrel('patrons', 'import', file, '--dry-run')).toMatchObject({
    status: 0,
    json: { created: 30 },
  });

  const imported = await carrel('patrons', 'import', file);
  expect(imported).toEqual({
    status: 0,
    stderr: expect.stringMatching(/Checking \[/),
    json: { ...NONE, batch: expect.stringMatching(/^\d+$/), created: 30 },
  });
  const after = (await carrel('patrons', 'export')).json;
  expect(after).toHaveLength(before.length + 30);
  expect(after.at(-1)).toMatchObject({
    cardnumber: '2900000030',
    dateexpiry: expect.stringMatching(/^\d{4}-\d\d-\d\d$/),
  });
  expect(after.at(-1)).not.toHaveProperty('password');

  expect(await carrel('batch', 'undo', imported.json.batch)).toMatchObject({
    status: 0,
    json: { deleted: 30 },
  });
  expect((await carrel('patrons', 'export')).json).toEqual(before);
});

it('exits with 3 when rows fail, and writes them to the rejects file', async () => {
  const rejects = aFile('older content');
  const file = aFile(
    'Barcode;Last Name;DOB;Level\nM1;Serif;01/02/2001;Undergraduate\nM2;Verso;soon;Postgraduate\n',
  );
  const options = [
    '--mapping',
    'inkwell college',
    '--default',
    'branchcode=MPL',
    '--date-format',
    'metric',
    '--rejects',
    rejects,
  ];
  expect(await carrel('patrons', 'import', file, ...options)).toMatchObject({
    status: 3,
    json: {
      created: 1,
      failed: 1,
      problems: [{ line: 3, column: 'DOB', message: expect.stringMatching(/soon/) }],
    },
  });
  expect(readFileSync(rejects, 'utf8')).toMatch(
    /^\ufeffimport_problem,Barcode.*\r\n"Line 3.*,M2,Verso,soon,Postgraduate\r\n$/,
  );
  expect((await carrel('patrons', 'export')).json.at(-1)).toMatchObject({
    dateofbirth: '2001-02-01',
    categorycode: 'ST',
    branchcode: 'MPL',
  });
});

it.each([
  [1, /no such file/, () => ['patrons', 'import', join(folder, 'missing.csv')]],
  [1, /no column for cardnumber/, () => ['patrons', 'import', aFile('surname\nA\n')]],
  [1, /No mapping is saved as "x"/, () => ['patrons', 'import', aFile('a'), '--mapping', 'x']],
  [1, /no batch with that number/, () => ['batch', 'undo', '999']],
  [2, /FIELD=VALUE/, () => ['patrons', 'import', 'a.csv', '--default', 'city']],
  [2, /unknown option/, () => ['patrons', 'export', '--all']],
])('exits with %i and says %s', async (status, cause, args) => {
  expect(await carrel(...args())).toMatchObject({ status, stderr: expect.stringMatching(cause) });
});

it('finishes an import whose command was killed', async () => {
  const db = await createConnection(connectionOf(settings.CARREL_DATABASE_URL));
  // Patrons with a unique attribute are written under this lock, so the command waits there.
  await db.query('BEGIN');
  await db.query("SELECT 1 FROM patron_attribute_type WHERE code = 'INSTID' FOR UPDATE");
  const command = spawnCarrel(settings, ['patrons', 'import', aFile(makePatrons(40))]);
  const waiting =
    "SELECT 1 FROM information_schema.processlist WHERE db = DATABASE() AND info LIKE 'SELECT 1 FROM patron_attribute_type%'";
  await until(async () => (await db.query(waiting))[0].length);
  command.process.kill('SIGKILL');
  await command.ended;
  await db.end();

  const [unfinished] = (await carrel('batch', 'list')).json;
  expect(unfinished.state).toBe('APPLYING');
  expect(await carrel('batch', 'resume', unfinished.batch)).toMatchObject({
    status: 0,
    json: { created: 40 },
  });
});

it('lets back in someone who has lost their password and their phone, while the server runs', async () => {
  const server = await startCarrel(settings);
  try {
    const { json } = await carrel('patrons', 'reset-password', 'admin');
    const admin = new Client(server.url);
    const signsIn = async () => (await admin.signsIn('admin', json.password)).userErrors;
    expect(await signsIn()).toEqual([]);

    const does = (call) => admin.asks(`mutation { ${call} }`);
    await does('preferenceSet(name: "TwoFactorAuthentication", value: "enabled") { __typename }');
    const { key } = await does(
      `viewerTwoFactorStart(password: "${json.password}") { key { secret } }`,
    );
    await does(
      `viewerTwoFactorEnable(code: "${authenticatorCode(key.secret, Date.now())}") { __typename }`,
    );
    expect(await signsIn()).toMatchObject([{ code: 'CODE_REQUIRED' }]);
    await carrel('patrons', 'reset-two-factor', 'admin');
    expect(await signsIn()).toEqual([]);
  } finally {
    await server.stop();
  }
});

it('modifies, deletes and erases the patrons in a file of cards', async () => {
  await carrel(
    'patrons',
    'import',
    aFile('cardnumber,surname,phone,branchcode,categorycode\nM1,One,555,CPL,PT'),
  );
  const cards = ['--cardnumbers', aFile('\ufeffM1\r\nM404\r\n')];
  const stored = async () =>
    (await carrel('patrons', 'export')).json.find(({ cardnumber }) => cardnumber === 'M1');
  const notFound = {
    failed: 1,
    problems: [{ line: 2, column: 'cardnumber', message: expect.stringContaining('M404') }],
  };

  expect(await carrel('patrons', 'modify', ...cards, '--clear', 'surname')).toMatchObject({
    status: 1,
    json: { error: "Surname is mandatory, so it can't be cleared." },
  });
  const changes = ['city=A=B', 'dateexpiry=12/31/2040', 'DEPT=Law', 'debarred=9999-12-31'].flatMap(
    (it) => ['--set', it],
  );
  expect(await carrel('patrons', 'modify', ...cards, ...changes, '--clear', 'phone')).toMatchObject(
    {
      status: 3,
      json: { ...NONE, ...notFound, updated: 1 },
    },
  );
  expect(await stored()).toMatchObject({
    city: 'A=B',
    dateexpiry: '2040-12-31',
    patron_attributes: 'DEPT:Law',
    debarred: '9999-12-31',
    phone: '',
  });

  const face = await sharp({ create: { width: 2, height: 3, channels: 3, background: 'red' } })
    .png()
    .toBuffer();
  expect(await carrel('patrons', 'photos', aFile(zipSync({ 'M1.png': face })))).toMatchObject({
    status: 0,
    json: { ...NONE, created: 1 },
  });
  expect(await carrel('patrons', 'delete', ...cards)).toMatchObject({
    status: 3,
    json: { ...NONE, ...notFound, deleted: 1 },
  });
  expect((await carrel('patrons', 'erase', '--deleted-before', '2999-01-01')).status).toBe(2);
});
