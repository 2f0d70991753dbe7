import { LIMITS, SafeHtml } from '.';
import { failureOf, render } from './testing/render';

describe('a template reaches only its data', () => {
  it.each([
    'constructor',
    'a.constructor',
    'a.__proto__',
    'a.toString',
    'l.constructor',
    'l.length',
    't.constructor',
    'a.item("constructor")',
    'a.secret',
    'a.call',
    'process.env',
    'a._hidden',
  ])('%s is nothing', (path) => {
    const a = Object.assign(Object.create({ secret: 's' }), { call: () => 'ran', _hidden: 'h' });
    expect(render(`[% ${path} %]`, { a, l: [1], t: 'x' })).toBe('');
  });

  it('changes only its own copy', () => {
    const data = { patron: { name: 'Ada', cards: ['2', '1'] } };
    const source = `[% patron.name = 'X'; patron.cards.push(3); patron.constructor.prototype.odd = 1;
      patron.name; patron.cards.size; patron.delete('cards') %]`;
    expect([render(source, data), render(source, data)]).toEqual(['X3', 'X3']);
    expect(data).toEqual({ patron: { name: 'Ada', cards: ['2', '1'] } });
    expect({}['odd']).toBeUndefined();
  });

  it('reads data that refers to itself', () => {
    const item = { barcode: '39', biblio: { items: [] } };
    item.biblio.items.push(item);
    expect(render('[% item.biblio.items.0.biblio.items.0.barcode %]', { item })).toBe('39');
  });

  it.each([
    ['[% INSERT notes.txt %]', /can't read files/],
    ['[% INCLUDE "../notes.txt" %]', /can't read files/],
    ['[% "x" | redirect("out.txt") %]', /no filter called "redirect"/],
    ['[% "1" | eval %]', /no filter called "eval"/],
    ['[% "1" | perl %]', /no filter called "perl"/],
    ['[% USE File("notes.txt") %]', /no plugin called "File"/],
    ['[% USE constructor %]', /no plugin called "constructor"/],
  ])('refuses %s', (source, message) => expect(failureOf(source)).toMatch(message));
});

describe('limits, which no TRY can catch', () => {
  const big = 's = "x"; s = s.repeat(1000000);';
  it.each([
    ['l = [1..2000]; FOREACH a IN l; FOREACH b IN l; END; END', /steps|seconds/],
    ['BLOCK a; INCLUDE a; END; INCLUDE a', /more than 100 deep/],
    ['MACRO m GET m; m', /more than 100 deep/],
    ['r = \\r; r', /too deep/],
    ['s = "x"; WHILE 1; s = s _ s; END', /text of more than 2,000,000/],
    ['"x" | repeat(999999999999)', /text of more than/],
    ['1 | format("%999999999d")', /text of more than/],
    [`${big} l = [s, s, s]; l.join`, /text of more than/],
    [`${big} t = "aaaa"; t.replace("a", s)`, /text of more than/],
    [`${big} s FOREACH [1..3]`, /text of more than/],
    [`${big} l = []; l.push(s.upper) FOREACH [1..999]`, /characters in all/],
    ['l = [1..999999999]', /list of more than 100,000/],
    ['l = [1]; WHILE 1; CALL l.import(l); END', /list of more than/],
    ['l = []; l.999999999 = 1', /list of more than/],
    ['l = [1]; l.slice(0, 999999999)', /list of more than/],
    ['s = "a"; s.match(s.repeat(1001))', /can have 1000 characters/],
    [
      's = "a"; s = s.repeat(60) _ "!"; s.match(\'^(?=a)(a+)+$\')',
      /regular expression takes more than/,
    ],
  ])('%s', (source, message) => {
    expect(failureOf(`[% TRY; ${source}; CATCH; END %]`)).toMatch(message);
  });

  it('matches a pattern that would backtrack for ever, in linear time', () => {
    expect(render("[% s.match('^(a+)+$') ? 'yes' : 'no' %]", { s: `${'a'.repeat(5000)}!` })).toBe(
      'no',
    );
  });

  it('ends a WHILE after 1,000 rounds', () => {
    expect(failureOf('[% WHILE 1; END %]')).toBe('1: WHILE loop terminated (> 1000 iterations)');
  });

  it('refuses a source that is too long or too deep', () => {
    expect(failureOf('x'.repeat(LIMITS.sourceLength + 1))).toMatch(/200,000 characters/);
    expect(failureOf(`[% ${'('.repeat(5000)} %]`)).toMatch(/nested more than 100/);
    expect(failureOf('[% IF 1 %]'.repeat(5000))).toMatch(/nested more than 100/);
    expect(failureOf(`[% 1${'+1'.repeat(90_000)} %]`)).toMatch(/too deep/);
  });
});

describe('in HTML, data is escaped exactly once', () => {
  const data = {
    t: 'R&D <1>',
    n: 'a<\nb',
    q: `O'Neil "Jo"`,
    news: new SafeHtml('<p>a &amp; b</p>'),
  };
  const once = 'R&amp;D &lt;1&gt;';
  it.each([
    ['<b>[% t %]</b> &nbsp;', `<b>${once}</b> &nbsp;`],
    ['[% t | html %]', once],
    ['[% t | html | html %][% t.html | xml %]', once + once],
    ['[% t | html | lower | truncate(4, "") %]', 'r&amp;d '],
    ['[% "<i>" _ t _ "</i>"; "<u>$t</u>" %]', `<i>${once}</i><u>${once}</u>`],
    [
      '[% x = BLOCK %]<i>[% t %]</i>[% END; x; x | html %]',
      `<i>${once}</i>&lt;i&gt;${once}&lt;/i&gt;`,
    ],
    [
      '[% MACRO cell(v) BLOCK %]<td>[% v %]</td>[% END; cell(cell(t)) %]',
      `<td><td>${once}</td></td>`,
    ],
    ['[% BLOCK p %]<p>[% content %]</p>[% END; t WRAPPER p %]', `<p>${once}</p>`],
    ['[% l = [t, t]; l.join("<br>") %]', `${once}<br>${once}`],
    ['[% t | format("<b>%s</b>") %]', `<b>${once}</b>`],
    ['[% t.replace("&", "&amp;") %]', once],
    ["[% t.replace('(<.>)', '<b>$1</b>') %]", 'R&amp;D <b>&lt;1&gt;</b>'],
    ['[% n | html_line_break %][% n | html | html_line_break %]', 'a&lt;<br />\nb'.repeat(2)],
    ['[% t == "R&D <1>"; h = { "R&D <1>" => 2 }; h.$t %]', '12'],
    ['[% 60 | format("%c") %]', '&lt;'],
    [
      "<a title='>[% q %]'>[% q %]</a>",
      "<a title='>O&#39;Neil &quot;Jo&quot;'>O'Neil &quot;Jo&quot;</a>",
    ],
    ['[% news %]', '<p>a &amp; b</p>'],
  ])('%s', (source, expected) => expect(render(source, data, { isHtml: true })).toBe(expected));

  it('lets no character of data pass for markup', () => {
    expect(render('[% t %]', { t: '\ufdd0b\ufdd1' }, { isHtml: true })).toBe('\ufffdb\ufffd');
  });
});
