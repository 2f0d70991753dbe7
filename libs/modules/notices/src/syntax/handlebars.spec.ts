import { compileTemplate, SafeHtml } from '.';
import { compiled, ENVIRONMENT, rendererOf } from './testing/render';

const variables = {
  borrower: { surname: "O'Neil & <Co>", email: null, note: 'a<\nb' },
  loans: [
    { title: 'Emma /', due: '2027-03-09 23:59:00', fine: '0.100000' },
    { title: '{{borrower.surname}}', due: '2027-03-10 14:05:00', fine: '1234.200000' },
  ],
  none: [],
  zero: '0.000000',
  news: new SafeHtml('<p>Seeds &amp; bulbs</p>'),
};
const render = rendererOf('HANDLEBARS', { variables, substitute: { count: 2 } });

describe('Handlebars', () => {
  it.each([
    ['{{borrower.surname}}{{borrower.email}}{{borrower.email.length}}', "O'Neil & <Co>"],
    [
      '{{#each loans}}\n{{add @index 1}}. {{tidy title}}, {{dueDate due}}\n{{/each}}\n',
      '1. Emma, 03/09/2027\n2. {{borrower.surname}}, 03/10/2027 14:05\n',
    ],
    [
      '{{#each none}}x{{else}}none{{/each}} {{#with borrower as |b|}}{{../count}}{{b.email}}{{/with}}',
      'none 2',
    ],
    [
      '{{date today}} {{time today}} {{dateTime today format="iso"}}{{date borrower.email}}',
      '03/04/2027 14:05 2027-03-04 14:05',
    ],
    ['{{money (sum loans "fine")}} {{money (abs "-2") symbol=false}}', '$1,234.30 2.00'],
    ['{{#if (gt zero 0)}}owes{{else if (and (eq zero 0) (not none))}}clear{{/if}}', 'clear'],
    [
      '{{#unless (lt loans.0.due today)}}not yet{{/unless}} {{or borrower.email "none"}}',
      'not yet none',
    ],
    [
      '{{count}} {{plural count "item" "items"}} {{upper "a"}} {{urlPart "a&b"}}',
      '2 items A a%26b',
    ],
    [
      '{{libraryName "CPL"}} {{itemTypeName "BK"}} {{authorisedValue "LOC" "CH"}} {{preference "OPACBaseURL"}}',
      'Centerville Book Kids https://opac.example',
    ],
    ['{{news}}{{! a comment }}', 'Seeds & bulbs'],
  ])('%j', (source, text) => expect(render(source)).toEqual({ text, warnings: [] }));

  it('escapes data once in HTML, however it is asked for', () => {
    const source =
      '<b>{{borrower.surname}}{{{borrower.surname}}}{{&borrower.surname}}</b>{{news}}{{lines borrower.note}}';
    expect(render(source, { isHtml: true }).text).toBe(
      `<b>${"O'Neil &amp; &lt;Co&gt;".repeat(3)}</b><p>Seeds &amp; bulbs</p>a&lt;<br>\nb`,
    );
  });

  it('prints nothing for unknown names and prototypes, and warns', () => {
    const { text, warnings } = render(
      '{{borower.surname}}\n{{borrower.constructor.name}}{{loans.__proto__}}{{log}}',
    );
    expect(text).toBe('\n');
    expect(warnings.map(({ line }) => line)).toEqual([1, 2, 2, 2]);
    expect(warnings[0].message).toContain('"borower.surname"');
  });

  it.each([
    ['\n{{> footer}}', 2, /Partials/],
    ['{{#*inline "a"}}{{/inline}}', 1, /Partials/],
    ['\n{{lookup borrower "surname"}}', 2, /no helper called "lookup"/],
    ['{{#loans}}{{/loans}}', 1, /Use #if/],
    ['{{#if count 2}}{{/if}}', 1, /takes one value/],
    ['{{money 1 2}}', 1, /takes 1 value/],
    ['a\n{{#if count}}\nb', 3, /still open/],
    ['a\n{{#if count}}{{/each}}', 2, /closed by/],
    ['\n\n{{a b=}}', 3, /can't be read/],
    ['{{#if a}}'.repeat(101) + '{{/if}}'.repeat(101), 1, /nested more than 100/],
  ])('refuses template %#', (source, line, message) => {
    expect(compileTemplate(source, 'HANDLEBARS')).toEqual({
      ok: false,
      problems: [{ line, message: expect.stringMatching(message) }],
    });
  });

  it('is bounded', () => {
    const data = { variables: { l: Array(2000).fill(1) } };
    const nested = (body: string) => () =>
      render(`{{#each l}}{{#each ../l}}${body}{{/each}}{{/each}}`, { data });
    expect(nested('')).toThrow(/steps|seconds/);
    expect(nested('x'.repeat(2000))).toThrow(/2,000,000 characters/);
  });

  it('lists its names, and cuts a digest', () => {
    const template = compiled(
      'Hi {{borrower.email}}\n----\n{{#each loans}}{{fine}}{{/each}}\n----\nBye',
      'HANDLEBARS',
    );
    expect([...template.names].sort()).toEqual(['borrower', 'email', 'fine', 'loans']);
    expect(
      template.renderDigest({ variables }, { isHtml: false, environment: ENVIRONMENT }),
    ).toMatchObject({
      head: 'Hi \n',
      row: '0.1000001234.200000\n',
      foot: 'Bye',
    });
  });
});
