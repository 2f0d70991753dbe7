import { failureOf, render } from './testing/render';
import libraryCases from './testing/tt-library.json';

const data = {
  name: 'Ada',
  none: null,
  books: [
    { title: 'Emma', pages: 474 },
    { title: 'dune', pages: 88 },
  ],
  patron: { surname: 'Quill', address: { city: 'Leeds' } },
};

describe("libraries' templates, with the answers of Template Toolkit 2.27", () => {
  it.each(libraryCases)('$id', ({ template, data, expected }) => {
    expect(render(template, data)).toBe(expected);
  });
});

describe('directives', () => {
  it.each([
    ['[% GET name; CALL name; SET a = 1, b = 2 c = 3; a _ b _ c %]', 'Ada123'],
    ['[% a.b.c = 1; a.b.d = 2; a.b.keys.join %]', 'c d'],
    ['[% l = []; l.2 = "x"; l.size %]', '3'],
    ['[% l = [{}]; l.last.a = 5; l.0.a %]', '5'],
    ['[% k = "patron.address.city"; $k %]', 'Leeds'],
    ['[% x = "kept"; x = "new" IF none; "<$x>" %]', '<>'],
    ['[% x = "kept"; SET x = "new" IF none; x %]', 'kept'],
    ['[% x = IF name; "yes"; ELSE; "no"; END; x.length %]', '3'],
    ['[% b.title FOREACH b IN books %]', 'Emmadune'],
    ['[% "$loop.prev<$n>$loop.next " FOREACH n = [1..3] %]', '<1>2 1<2>3 2<3> '],
    ['[% "$p.key=$p.value;" FOREACH p IN { b => 2, a => 1 } %]', 'a=1;b=2;'],
    ['[% FOREACH n IN [1..9]; NEXT IF n == 2; LAST IF n > 3; n; END %]', '13'],
    ['[% n = 3; WHILE (n = n - 1); n; END %]', '21'],
    ['[% l = ["a".."c"]; l.join; l = ["08".."10"]; l.join %]', 'a b c08 09 10'],
    ['[% BLOCK a; "1"; RETURN; "2"; END; INCLUDE a + a; "3" %]', '113'],
    ['[% BLOCK a; "1"; STOP; END; INCLUDE a; "2" %]', '1'],
    [
      '[% BLOCK a; patron.surname = "X"; name = "Y"; END; INCLUDE a; patron.surname; name %]',
      'XAda',
    ],
    [
      '[% BLOCK a/b.inc; n; END; which = "a/b.inc"; INCLUDE a/b.inc n=1; INCLUDE $which n=2 %]',
      '12',
    ],
    ['[% BLOCK o; "($content)"; END; BLOCK i; "<$content>"; END; name WRAPPER o + i %]', '(<Ada>)'],
    ['[% MACRO hi(who) GET "$word $who"; hi(name, word = "Hi"); who %]', 'Hi Ada'],
    ['[% MACRO f(n) BLOCK; n > 1 ? n * f(n - 1) : 1; END; f(5) %]', '120'],
    ['[% FILTER short = truncate(4, ".") %]Middlemarch[% END; "Persuasion" | short %]', 'Mid.Per.'],
    ['[% f = "upper"; name | $f %]', 'ADA'],
    [
      '[% TRY; "a"; THROW loan.late "by 2"; CATCH loan; error; CATCH; "?"; FINAL; "."; END %]',
      'aloan.late error - by 2.',
    ],
    ['[% TRY; TRY; THROW a "x"; CATCH b; "b"; FINAL; "f"; END; CATCH a; e.info; END %]', 'fx'],
    ['[% TRY; THROW a "x" 2 n = 3; CATCH; error.info.args.1; error.info.n; END %]', '23'],
    ['kept [% TRY; "lost"; 1 / 0; CATCH; CLEAR; error.type; END %]', 'kept undef'],
    ['[% TRY; INCLUDE missing; CATCH file; error.info; END %]', 'missing: not found'],
    ['[% META title = "Slip"; template.title; global.n = 1; global.n %]', 'Slip1'],
    ['[% TAGS star %][* name *][% name %]', 'Ada[% name %]'],
    ['[% TAGS <+ +> %]<+ name +>', 'Ada'],
    ['[% TAGS outline -%]\n%% IF name\nyes\n%% END\n', 'yes\n'],
    ['[%# a comment -%]\na [% never closed', 'a [% never closed'],
    ['[% import(patron); surname %]', 'Quill'],
    ['[% r = \\patron.surname; patron.surname = "Z"; r %]', 'Z'],
  ])('%s', (source, expected) => expect(render(source, data)).toBe(expected));
});

describe('expressions', () => {
  it.each([
    ['1 + 2 * 3 - 4 / 8', '6.5'],
    ['NOT 0 == 1', '1'],
    ['1 || 0 && 0', '1'],
    ['2 * 7 div 2', '6'],
    ['7 mod -3', '-2'],
    ['books.size-1', '1'],
    ['-books.size', '-2'],
    ['1.50', '1.5'],
    ['"1.0" == 1 ? "same" : "not"', 'not'],
    ['0.1 + 0.2', '0.3'],
    ['100000000000 * 100000000000', '1e+22'],
    ['"3 apples" + "x"', '3'],
    ['"$name." _ "${books.0.title}!"', 'Ada.Emma!'],
    ['"a<b" == \'a<b\'', '1'],
    ['books.${ 1 }.title', 'dune'],
  ])('%s', (source, expected) => expect(render(`[% ${source} %]`, data)).toBe(expected));
});

describe('errors name their line', () => {
  it.each([
    ['a\n[% IF x %]\nb\nc', '2: This IF has no END.'],
    ['a\n\n[% END %]', '3: This END belongs to no block that is open.'],
    ['[% IF a;\n  b c;\n END %]', '2: Expected the end of the tag, but found "c".'],
    ['[% a -%]\n[% b * %]', '2: Expected a value, but found the end of the tag.'],
    ['\n[% "open %]', '2: A " is never closed.'],
    ['[% IF a = 1 %][% END %]', '1: Expected the end of the tag, but found "=".'],
    ['[% FOREACH a IN b %][% ELSE %][% END %]', '1: Expected "END", but found "ELSE".'],
    ['\n[% PERL %]print 1[% END %]', '2: PERL is not supported.'],
    ['\n\n[% 1 / 0 %]', '3: A number is divided by zero.'],
    ['\n[% FILTER shout %]\n[% END %]', '2: There is no filter called "shout".'],
    ['[% 1 | $Prize %]', '1: There is no filter called "$Prize".'],
    ['[% THROW late %]', '1: The template stopped with the error "late".'],
    ['[% USE DBI %]', '1: There is no plugin called "DBI".'],
    [
      '[% BLOCK a %]\n[% THROW late "by a week" %][% END %]\n[% INCLUDE a %]',
      '2: late error: by a week',
    ],
    ['[% x = "a"; x.match("(") %]', '1: "(" is not a regular expression that is supported.'],
  ])('%j', (source, expected) => expect(failureOf(source)).toBe(expected));
});
