import { safeUrl, withoutMarkup } from '../results/cell-links';
import { bindAnswers } from './bind-answers';
import { parseReport } from './parse-report';

function bound(sql, answers = [], dateFormat = 'us') {
  const parsed = parseReport(sql);
  const result = parsed.ok
    ? bindAnswers(parsed.value, answers, { today: '2027-03-15', dateFormat })
    : parsed;
  return result.ok ? [result.value.sql, result.value.values] : result.errors[0].message;
}

it.each([
  [
    'asks a repeated prompt once',
    'SELECT <<A>>, <<B|branches>>, << A >>',
    ['a', 'b'],
    'SELECT ?, ?, ?',
    ['a', 'b', 'a'],
  ],
  [
    'puts a list in brackets',
    'SELECT 1 IN <<Codes|list>>',
    ['x\r\n\r\n y '],
    'SELECT 1 IN (?, ?)',
    ['x', 'y'],
  ],
  [
    'adds no brackets to a list that has them',
    'SELECT 1 IN ( <<Codes|list>>)',
    ['x\ny'],
    'SELECT 1 IN ( ?, ?)',
    ['x', 'y'],
  ],
  [
    "drops a hint at one of Koha's indexes",
    "SELECT 'use key (a)' FROM items Force Index FOR JOIN (`homebranch`, b) LIMIT 1",
    [],
    "SELECT 'use key (a)' FROM items   LIMIT 1",
    [],
  ],
  [
    'matches nothing with an empty list',
    'SELECT 1 IN <<L|branches:in>>',
    [''],
    'SELECT 1 IN (?)',
    [null],
  ],
  [
    'takes quotes and marks in a label',
    "SELECT <<Patron's name? #1>>",
    ["O'B"],
    'SELECT ?',
    ["O'B"],
  ],
  [
    'leaves quoted text alone',
    String.raw`SELECT '<<a>> \' -- ?', "[[:digit:]|x]]"`,
    [],
    String.raw`SELECT '<<a>> \' -- ?', "[[:digit:]|x]]"`,
    [],
  ],
  ['tells a shift from a prompt', 'SELECT 1 << 13, <<A>>', ['a'], 'SELECT 1 << 13, ?', ['a']],
  [
    'asks a prompt in a comment, in its place',
    "/* it's <<B>> */SELECT <<A>>",
    ['b', 'a'],
    ' SELECT ?',
    ['a'],
  ],
  ['ends a comment at a bare CR', 'SELECT 1 -- all\rWHERE 0', [], 'SELECT 1  \rWHERE 0', []],
  ['takes no-break spaces', "SELECT\u00a0'\u00a0'\u00a0a", [], "SELECT '\u00a0' a", []],
  ['drops a closing semicolon and comment', 'SELECT 1; -- done\n', [], 'SELECT 1', []],
  [
    "renames Koha's batch columns",
    'SELECT [[b.borrowernumber|Our patron]]',
    [],
    'SELECT b.borrowernumber AS `Our patron`',
    [],
  ],
])('%s', (_name, sql, answers, expected, values) => {
  expect(bound(sql, answers)).toEqual([expected, values]);
});

it.each([
  ['2027-2-3', 'metric', '2027-02-03'],
  ['02/03/2027', 'us', '2027-02-03'],
  ['02/03/2027', 'metric', '2027-03-02'],
  ['today - 15', 'us', '2027-02-28'],
  ['month-3', 'us', '2026-12-01'],
  ['year', 'us', '2027-01-01'],
])('reads the day %s under %s as %s', (answer, format, day) => {
  expect(bound('SELECT <<From|date>>', [answer], format)[1]).toEqual([day]);
});

it.each([
  ['DELETE FROM borrowers', [], /begins with SELECT/],
  ['SELECT 1; SELECT 2', [], /one statement/],
  ["SELECT 1 INTO OUTFILE 'x'", [], /INTO/],
  ['SELECT * FROM items LOCK/**/IN SHARE MODE', [], /locks/],
  ["SELECT 1,\n'open", [], /' on line 2 is never closed/],
  ['SELECT <<A>>, <<B>>', ['a'], /asks for "A", "B", and got 1/],
  ['SELECT <<From|date>>', ['02/30/2027'], /no date for "From"/],
])('refuses %j', (sql, answers, message) => expect(bound(sql, answers)).toMatch(message));

it.each([
  ['/cgi-bin/koha/members/moremember.pl?borrowernumber=7', '/staff/patrons/7'],
  ['/cgi-bin/koha/catalogue/moredetail.pl?itemnumber=1&biblionumber=9', '/staff/catalog/records/9'],
  ['/cgi-bin/koha/acqui/basket.pl?basketno=1', null],
  ['https://books.example/a', 'https://books.example/a'],
  [' java\tscript:alert(1)', null],
  ['data:text/html,x', null],
])('links %j to %j', (href, url) => expect(safeUrl(href)).toBe(url));

it.each([
  ['A<br />B', 'A\nB'],
  ['<p>A</p><p><b>B</b></p>', 'A\nB'],
  ['<span style="color: red">Late</span>', 'Late'],
])('shows %j as its words in a report without links', (cell, words) => {
  expect(parseReport(`SELECT '${cell}'`).value.buildsMarkup).toBe(true);
  expect(withoutMarkup([cell]).cells).toEqual([words]);
});

it('keeps only the words and safe links of a cell', () => {
  const cell =
    '<b>See</b> <a onclick="x()" href="/staff/x">A &amp; B</a><br><a href="javascript:x()">C</a>';
  expect(withoutMarkup([1, 'a < b', cell])).toEqual({
    cells: [1, 'a < b', 'See A & B\nC'],
    links: [{ column: 2, start: 4, end: 9, url: '/staff/x' }],
  });
});
