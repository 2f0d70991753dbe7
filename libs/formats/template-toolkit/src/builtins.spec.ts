import { render } from './testing/render';

const data = {
  t: 'The Salt Path',
  l: ['b', 'C', 'a', 'b'],
  h: { x: 10, y: 9, z: null },
  rows: [
    { a: 2, b: 'x' },
    { a: 1, b: 'y' },
    { a: 1, b: 'X' },
  ],
};

const answers = (cases: string[][], settings = {}) =>
  it.each(cases)('%s', (source, expected) =>
    expect(render(`[% ${source} %]`, data, settings)).toBe(expected),
  );

describe('methods of text', () =>
  answers([
    ['t.substr(-4); t.substr(4, -5); t.substr(0, 3, "A")', 'PathSaltA Salt Path'],
    ['t.chunk(-5).join("|")', 'The| Salt| Path'],
    ['t.split("").first(2).join("|")', 'T|h'],
    ['t.split("( )", 2).join("|")', 'The| |Salt Path'],
    ['t.replace("a", "4", 0)', 'The S4lt Path'],
    ["t.replace('(\\w+) (\\w+)', '$2 $1')", 'Salt The Path'],
    ['t.search("Salt"); t.search("salt"); t.search("(S.)")', '1Sa'],
    ['t.lcfirst; t.empty; t.hash.value.length', 'the Salt Path013'],
    ['s = "it\'s \\"so\\""; s.squote; s.dquote', 'it\\\'s "so"it\'s \\"so\\"'],
  ]));

describe('methods of lists', () =>
  answers([
    ['l.sort.join(""); l.reverse.join(""); l.unique.join("")', 'abbCbaCbbCa'],
    ['"$r.a$r.b " FOREACH r IN rows.sort("a", "b")', '1X 1y 2x '],
    ['l.shift; l.pop; l.unshift(1); l.push(2, 3); l.join("")', 'bb1Ca23'],
    ['l.splice(1, 2, ["x"]).join(""); l.join("")', 'Cabxb'],
    ['l.slice(-2).join(""); l.slice(1, 2).join("")', 'abCa'],
    ['CALL l.import(l); l.size; l.merge([1], [2]).size', '810'],
    ['l.hash.b; l.hash(1).2', 'CC'],
    ['l.defined(3); l.defined(4); l.defined("x")', '1'],
    ['some = [0, 2]; l.$some.join', 'b a'],
  ]));

describe('methods of hashes', () =>
  answers([
    ['h.keys.join; h.size', 'x y z3'],
    ['h.exists("z"); "/"; h.defined("z")', '1/'],
    ['h.delete("z"); h.nsort.join; h.sort.join', 'y xx y'],
    ['h.import({ x => 1 }); h.item("x"); h.pairs.1.value; h.each.first', '19x'],
  ]));

describe('filters', () =>
  answers([
    ['"a\\nb\\n" | indent(2)', '  a\n  b\n'],
    ['"a\\nb" | format("[%s]")', '[a]\n[b]'],
    ['t | truncate(2)', '..'],
    ['"ab" | repeat(3); t | null', 'ababab'],
    ['"<é\'>" | xml; "<é>" | html_entity', '&lt;é&apos;&gt;&lt;&#233;&gt;'],
    ['"a b/c?d=é" | url; "a/b" | uri', 'a%20b/c?d=%C3%A9a%2Fb'],
    ['"one two three four" | wrap(10, "", "> ")', 'one two\n> three\n> four'],
  ]));

describe('sprintf', () =>
  it.each([
    ['%5.1f|', '2.25', '  2.2|'],
    ['%05d', '-42.9', '-0042'],
    ['%+d', '3', '+3'],
    ['%-4s|', 'é', 'é   |'],
    ['%#x %1$o %1$b', '10', '0xa 12 1010'],
    ['%.2e', '12345', '1.23e+04'],
    ['%g %1$G', '0.00001', '1e-05 1E-05'],
    ['%c 100%% %y', '65', 'A 100% %y'],
  ])('%s of %s', (format, value, expected) => {
    expect(render('[% value | format(format) %]', { format, value })).toBe(expected);
  }));

describe('regular expressions', () =>
  it.each([
    ['(?i)É', 'été', '#t#'],
    ['a(?i:b)', 'aB AB', '# AB'],
    ['(?x) a \\s b # comment', 'a b', '#'],
    ['(?s)a.b', 'a\nb', '#'],
    ['(?m)^a$', 'a\na', '#\n#'],
    ['[^\\S\\n]+', 'a \t\nb', 'a#\nb'],
    ['[]\\w-]+', 'a-] b', '# #'],
    ['[[:upper:]]', 'aÄ', 'a#'],
    ['\\p{Cyrillic}+', 'мир a', '# a'],
    ['(\\w)\\1', 'book', 'b#k'],
    ['(?<!a)b', 'ab b', 'ab #'],
    ['\\x{1F4DA}.', '📚📚a', '#a'],
    ['a{2}|{|\\/', 'aa{/', '###'],
    ['x*', 'ab', '#a#b#'],
  ])('%s', (pattern, text, expected) => {
    expect(render('[% text.replace(pattern, "#") %]', { pattern, text })).toBe(expected);
  }));

describe('plugins', () =>
  answers(
    [
      ['USE date; date.format', '15:05:06 04-Mar-2027'],
      [
        'USE date; date.format(date.now + 86400, "%a %e %B, %l:%M %p %z")',
        'Fri  5 March,  3:05 PM +0100',
      ],
      [
        'USE d = date(format = "%A %-d %B", locale = "fr_FR"); d.format("2027-08-01 10:00:00")',
        'dimanche 1 août',
      ],
      [
        'USE date; date.format("4:20:36 21/12/2000", "%F %T"); date.format(0, "%H", gmt = 1)',
        '2000-12-21 04:20:3600',
      ],
      ['USE date; date.format("2027-01-01", "%s %j %V %G")', '1798758000 001 53 2026'],
      ['USE date; date.format(h.z); TRY; date.format("soon"); CATCH; error.type; END', 'date'],
      ['USE pair = format("%s=%03d"); pair("a", 7)', 'a=007'],
      ['USE format; bold = format("*%s*"); bold(t)', '*The Salt Path*'],
      ['USE s = String("ab"); s.copy.upper.center(6).append("|"); s', '  AB  |ab'],
      ['USE s = String(text = " a ", filter = "trim, upper"); s', 'A'],
      [
        'USE table([1..5], rows = 2, pad = 0); row.join _ ";" FOREACH row IN table.rows',
        '1 3 5;2 4;',
      ],
      ['USE table([1..5], cols = 2); table.col(1).join("-")', '4-5-'],
      ['USE find = url("/s", a = 1); find(q = t)', '/s?a=1&amp;q=The%20Salt%20Path'],
      ['USE HTML; HTML.element("a", title = "<b>")', '<a title="&lt;b&gt;">'],
      ['USE Math; Math.abs(-2); Math.int(2.9); Math.pow(2, 3); Math.hex("ff")', '228255'],
    ],
    { timeZone: 'Europe/Berlin' },
  ));
