import { gzipSync } from 'node:zlib';
import { DumpError } from './dump';
import { readDump } from './read-dump';

const TABLE = `CREATE TABLE \`t\` (
  \`id\` int(11) NOT NULL COMMENT 'it''s (not), a; column',
  \`key\` enum('a,b','c)') DEFAULT NULL,
  \`picture\` mediumblob,
  PRIMARY KEY (\`id\`),
  CONSTRAINT \`c\` FOREIGN KEY (\`id\`) REFERENCES \`u\` (\`id\`)
) ENGINE=InnoDB;\n`;
const WHOLE = `-- MySQL dump 10.13\n/*!40103 SET TIME_ZONE='+00:00' */;\n${TABLE}
INSERT INTO \`t\` VALUES (1,'a',NULL),(2,'b',NULL);\n-- Dump completed on 2027-02-26  2:00:00\n`;

async function read(file) {
  const bytes = Buffer.from(file);
  async function* pieces() {
    for (let at = 0; at < bytes.length; at += 1001) yield bytes.subarray(at, at + 1001);
  }
  const found = { rows: [] };
  for await (const part of readDump(pieces(), (table) => table === 't')) {
    if (part.kind === 'rows') found.rows.push(...part.rows);
    else Object.assign(found, part);
  }
  return found;
}
const rowsOf = async (sql) =>
  (await read(Buffer.concat([Buffer.from(TABLE), Buffer.from(sql)]))).rows;

it.each([
  ['plain', WHOLE],
  ['gzipped', gzipSync(WHOLE)],
  ['with a byte-order mark and CR LF', `\ufeff${WHOLE.replaceAll('\n', '\r\n')}`],
  ['as UTF-16', Buffer.from(`\ufeff${WHOLE}`, 'utf16le')],
])('reads a dump %s', async (_name, file) => {
  expect(await read(file)).toMatchObject({
    columns: [
      { name: 'id', type: 'int' },
      { name: 'key', type: 'enum' },
      { name: 'picture', type: 'mediumblob' },
    ],
    rows: [
      ['1', 'a', null],
      ['2', 'b', null],
    ],
    facts: { isInUtc: true, completedOn: '2027-02-26', ignoredChanges: 0 },
  });
});

it.each([
  ['escapes', String.raw`(-1.50,'it\'s ''é''\n\\','\0\Z')`, ['-1.50', "it's 'é'\n\\", '\0\x1a']],
  ['SQL inside a text', `(1,'); DROP TABLE t; -- /*','')`, ['1', '); DROP TABLE t; -- /*', '']],
  ['hexadecimal', `(1,x'C3A9',0xC3A9)`, ['1', 'é', '\xc3\xa9']],
  ["MySQL's mark for bytes", `( 1 , null , _binary 'ab' )`, ['1', null, 'ab']],
])('reads %s', async (_name, tuple, row) => {
  expect(await rowsOf(`INSERT INTO t VALUES ${tuple};`)).toEqual([row]);
});

it('reads Latin-1 as text, and keeps the same bytes of a picture', async () => {
  const sql = Buffer.from(`INSERT INTO t VALUES (1,'Ren\xe9e','\xe9\xff');`, 'latin1');
  expect(await rowsOf(sql)).toEqual([['1', 'Renée', '\xe9\xff']]);
});

it('places the values of an INSERT that names its columns', async () => {
  expect(await rowsOf("REPLACE INTO `db`.`t` (`key`, ID) VALUES ('k', 7);")).toEqual([
    ['7', 'k', null],
  ]);
});

it('takes no rows from routines, triggers or commands, and counts what would change data', async () => {
  const { rows, facts } = await read(`${TABLE}\\! echo hello
    DELIMITER ;;
    CREATE PROCEDURE p() BEGIN SELECT 1; INSERT INTO t VALUES (8,'p',NULL); END ;;
    /*!50003 TRIGGER g AFTER INSERT ON u FOR EACH ROW INSERT INTO t VALUES (9,'g',NULL) */;;
    DELIMITER ;
    UPDATE t SET id = ';'; INSERT INTO t SELECT * FROM u; INSERT INTO t VALUES (1,'a',NULL);`);
  expect([rows, facts.ignoredChanges]).toEqual([[['1', 'a', null]], 2]);
});

it('loses nothing where the pieces of a long file meet', async () => {
  const wanted = Array.from({ length: 40_000 }, (_, n) => [
    String(n),
    `é'${'\\'.repeat(n % 7)}`,
    null,
  ]);
  wanted[20_000][1] = 'long '.repeat(400_000);
  const tuples = wanted.map(([id, text]) => `(${id},'${text.replace(/['\\]/g, '\\$&')}',NULL)`);
  const sql = tuples.map((tuple) => `INSERT INTO t VALUES ${tuple};`).join('\n');
  expect(JSON.stringify(await rowsOf(sql)) === JSON.stringify(wanted)).toBe(true);
});

it.each([
  ['', /is empty/],
  ["name,note\nAda,it's", /no database dump/],
  ['PK\x03\x04', /zip archive/],
  [gzipSync(WHOLE).subarray(0, -20), /gzip file is truncated/],
  [TABLE + TABLE, /defined twice/],
  ['INSERT INTO t VALUES (1);', /no CREATE TABLE/],
  [`${TABLE}INSERT INTO t VALUES (1,'a');`, /Line 8: .*2 values for 3 columns/],
  [`${TABLE}INSERT INTO t VALUES (1,LOAD_FILE('x'),NULL);`, /load_file.*never run/],
])('refuses %j with the cause', async (file, cause) => {
  await expect(read(file)).rejects.toThrow(cause);
});

it('refuses a dump that is cut off anywhere before its closing line', async () => {
  for (let length = 1; length < WHOLE.indexOf(' completed'); length++)
    await expect(read(WHOLE.slice(0, length))).rejects.toThrow(DumpError);
});
