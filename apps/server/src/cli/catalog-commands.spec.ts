import { DEFAULT_LEADER, MARCXML_HEAD, MARCXML_TAIL, toMarcXml } from '@carrel/marc';
import { aDemoDatabase, runCarrel } from '@carrel/testing';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const DEMO_RECORDS = 95;

let settings, folder;
beforeAll(async () => {
  settings = await aDemoDatabase();
  folder = mkdtempSync(join(tmpdir(), 'carrel-commands-'));
});
afterAll(() => rmSync(folder, { recursive: true }));

const catalog = (...args) => runCarrel(settings, ['catalog', ...args]);

async function imports(content, ...flags) {
  const path = join(folder, 'records');
  writeFileSync(path, content);
  const { status, stdout } = await catalog('import', path, '--json', ...flags);
  return { status, ...JSON.parse(stdout) };
}

it('exports the demo catalogue as a file that imports as unchanged', async () => {
  const { status, stdout } = await catalog('export', '--format', 'marc');
  expect(status).toBe(0);
  expect(await imports(stdout, '--overwrite', '--dry-run')).toMatchObject({
    status: 0,
    created: 0,
    updated: 0,
    unchanged: DEMO_RECORDS,
    problems: [],
  });
});

it('exports through a CSV profile, by its name', async () => {
  const { status, stdout } = await catalog('export', '--profile', 'Reading list');
  const lines = String(stdout).trimEnd().split('\r\n');
  expect([status, lines.length]).toEqual([0, DEMO_RECORDS + 1]);
  expect(lines[0]).toContain('"Title","Author","ISBN","Subjects"');
});

it('exits with 3 for a damaged record, and for one too large to export', async () => {
  const titled = (value) =>
    toMarcXml({
      leader: DEFAULT_LEADER,
      fields: [{ tag: '245', ind1: ' ', ind2: ' ', subfields: [{ code: 'a', value }] }],
    });
  const records = [
    titled('Short'),
    titled('Broken').replace('"245"', '"24"'),
    titled('Long '.repeat(2100)),
  ];
  const batch = await imports(MARCXML_HEAD + records.join('') + MARCXML_TAIL);
  expect(batch).toMatchObject({ status: 3, created: 2, failed: 1, problems: [{ line: 2 }] });
  const { status, stdout, stderr } = await catalog(
    'export',
    '--batch',
    batch.batch,
    '--format',
    'marc',
  );
  expect([status, stdout.split('\x1d').length - 1]).toEqual([3, 1]);
  expect(stderr).toMatch(/Record \d+ \(Long.*9,999/);
});
