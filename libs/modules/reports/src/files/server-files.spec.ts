import { aLibrary } from '@carrel/testing';
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { FencedFolder } from './fenced-folder';

const top = mkdtempSync(join(tmpdir(), 'carrel-files-'));
const at = (path) => join(top, path);
function writes(path, text = 'secret') {
  mkdirSync(dirname(at(path)), { recursive: true });
  writeFileSync(at(path), text);
}

let library, admin;
beforeAll(async () => {
  writes('shared/page.html', '<script>alert(1)</script>');
  writes('shared/2027/März & 100%.log', 'March');
  for (const path of ['shared/.env', 'shared/data/db', 'shared-not/a.txt']) writes(path);
  const links = {
    latest: 'shared/2027/März & 100%.log',
    loop: 'shared',
    out: 'shared-not',
    'out.txt': 'shared-not/a.txt',
    env: 'shared/.env',
    db: 'shared/data/db',
  };
  for (const [name, target] of Object.entries(links)) symlinkSync(at(target), at(`shared/${name}`));
  execFileSync('mkfifo', [at('shared/pipe')]);
  const fileFolders = [
    { label: 'Shared', path: at('shared') },
    { label: 'Unmounted', path: at('nowhere') },
  ];
  ({ admin } = library = await aLibrary({
    runsJobs: false,
    folders: { fileFolders, dataDir: at('shared/data') },
  }));
});
afterAll(async () => {
  await library.close();
  rmSync(top, { recursive: true });
});

const lists = async (args = '', folder = 'Shared') =>
  (await admin.asks(`{ serverFiles(folder: "${folder}" ${args}) { nodes { path url } } }`)).nodes;
const fetches = (path, client = admin) =>
  client.fetch(`/server-files/download?folder=Shared&path=${path}`);

test('lists only what it would hand out, and searches subfolders', async () => {
  expect((await lists()).map(({ path }) => path)).toEqual(['2027', 'loop', 'latest', 'page.html']);
  const [found, ...others] = await lists('search: "marz"');
  expect([await admin.downloads(found.url), others]).toEqual(['March', []]);
  expect(await admin.downloads((await lists())[2].url)).toBe('March');
  await expect(lists('', 'Unmounted')).rejects.toThrow('missing on the server');
});

test('a download is no page, is logged, and needs the permission', async () => {
  expect(Object.fromEntries((await fetches('page.html')).headers)).toMatchObject({
    'content-type': 'application/octet-stream',
    'content-disposition': 'attachment; filename="page.html"',
    'x-content-type-options': 'nosniff',
  });
  expect(
    await library.count("audit_entry WHERE action = 'DOWNLOAD' AND changes LIKE '%page.html%'"),
  ).toBe(1);
  expect((await fetches('page.html', library.visitor())).status).toBe(401);
  expect((await fetches('page.html', await library.person({ may: [] }))).status).toBe(403);
});

test.each([
  '../shared-not/a.txt',
  '2027/../../shared-not/a.txt',
  '%2e%2e%2fshared-not%2fa.txt',
  '%252e%252e%252fshared-not%252fa.txt',
  '..%5Cshared-not%5Ca.txt',
  'page.html%00.txt',
  ...['out.txt', 'out/a.txt', '.env', 'env', 'data/db', 'db', 'loop/data/db', 'pipe', '2027', ''],
])('does not hand out "%s"', async (path) => {
  expect((await fetches(path)).status).toBe(404);
});

test('takes no absolute path, and lists nothing outside', async () => {
  expect((await fetches(at('shared-not/a.txt'))).status).toBe(404);
  expect((await fetches('a&path=b')).status).toBe(400);
  for (const path of ['..', 'out', 'data', top])
    await expect(lists(`path: "${path}"`)).rejects.toThrow('no such folder');
  await expect(lists('', top)).rejects.toThrow('offers no folder');
});

test.each([
  ['the file', 'sub/a.txt', (path) => symlinkSync(at('shared-not/a.txt'), path)],
  ['its folder', 'sub', (path) => symlinkSync(at('shared-not'), path)],
  ['the file, by a pipe,', 'sub/a.txt', (path) => execFileSync('mkfifo', [path])],
])('notices when %s is swapped between check and open', async (name, swapped, replace) => {
  writes(`${name}/sub/a.txt`, 'harmless');
  const folder = await FencedFolder.at(at(name), null);
  const located = await folder.locate('sub/a.txt');
  await (await folder.open(located)).close();
  renameSync(at(`${name}/${swapped}`), at(`${name}/moved`));
  replace(at(`${name}/${swapped}`));
  expect(await folder.open(located)).toBeNull();
});
