import { bytesSource } from './byte-source';
import { readList } from './read-list';
import { isKnownHeader } from './testing/read';
import { workbook } from './testing/workbook';

const read = async (file: string | Buffer, maxRows = 10) => {
  const { header, rows } = await readList(bytesSource(Buffer.from(file)), {
    isKnownHeader,
    maxRows,
  });
  return [header, ...rows.map(({ line, cells }) => `${line}:${cells.join('|')}`)];
};

it.each([
  ['keeps a first line that is no header', '11\n12', [null, '1:11', '2:12']],
  ['counts blank lines and takes any line end', '\r\n11\r\r12\r\n\r\n', [null, '2:11', '4:12']],
  ['drops a mark, quotes and spaces', '\ufeff"11" \n 12,,\n', [null, '1:11', '2:12']],
  ['finds a header under a title', 'Leavers\nCard\n11\nCard\n12', [['Card'], '3:11', '5:12']],
  ['splits on tabs', '11\ta.jpg\n12\tb, c.jpg', [null, '1:11|a.jpg', '2:12|b, c.jpg']],
  ["follows Excel's sep= line", 'sep=;\n11;a\n12;b', [null, '2:11|a', '3:12|b']],
  ['reads UTF-16', Buffer.from('\ufeff11\r\n12\r\n', 'utf16le'), [null, '1:11', '2:12']],
  ['reads a workbook', workbook([{ name: 'A', rows: [[11], ['012']] }]), [null, '1:11', '2:012']],
  ['gives nothing for an empty file', '\n\n', [null]],
])('%s', async (_name, file, expected) => {
  expect(await read(file)).toEqual(expected);
});

it('refuses too many rows, and a file that is no list', async () => {
  await expect(read('1\n2\n3', 2)).rejects.toMatchObject({ code: 'TOO_MANY_ROWS', line: 3 });
  await expect(read('{\\rtf1 11}')).rejects.toThrow(/RTF/);
});
