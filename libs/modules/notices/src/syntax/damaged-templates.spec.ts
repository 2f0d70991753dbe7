import { damaged, expectResultOrClearError } from '@carrel/testing';
import { compileTemplate, TemplateError } from './index';
import { ENVIRONMENT } from './testing/render';

const checkouts = [1, 2].map((n) => ({
  date_due: `2027-03-0${n} 23:59:00`,
  item: { barcode: `B${n}` },
  fine: '1.50',
}));
const DATA = {
  variables: { borrower: { surname: "O'Ash", cardnumber: '7' }, checkouts },
  tables: { borrowers: { surname: "O'Ash" } },
  repeat: { item: [{ items: { barcode: 'B1' } }] },
};

const SAMPLES = {
  KOHA: [
    `[% USE Price %][% USE Branches %]Dear <<borrowers.surname>> <<today | dateonly>>,
     [% FOREACH c IN checkouts.sort('fine').reverse %][% loop.count %]. [% c.item.barcode | html %]
     [% c.date_due | $KohaDates with_hours => 1 %] [% c.fine * 2 | $Price %][% END %]
     <item><<items.barcode>></item> [% Branches.GetName('CPL') %]`,
    `[% BLOCK row %][% n %][% END %][% n = 0; WHILE n < 3; n = n + 1; PROCESS row; END %]
     [% SWITCH borrower.cardnumber %][% CASE ['7', '8'] %]seven[% CASE %]other[% END %]
     [% TRY %][% THROW oops 'now' %][% CATCH %][% error.info %][% END %][% MACRO twice(x) GET x _ x %]
     [% twice("\${borrower.surname}").replace('(A)s+', '$1').substr(1, 4) | format('%-8s') | repeat(2) %]
     [% h = { a => [1..3] }; h.a.join('-') IF h.keys.size % 2 %]`,
  ],
  HANDLEBARS: [
    `Dear {{borrower.surname}}, {{#each checkouts as |loan|}}{{@index}}. {{loan.item.barcode}} {{../borrower.cardnumber}}
     {{else}}none{{/each}} {{#if checkouts.[0]}}{{#with borrower}}{{surname}}{{/with}}{{/if}}{{!-- a note --}}`,
  ],
};
const MARKS = {
  KOHA: [
    '[%',
    '%]',
    '<<',
    '>>',
    '"',
    "'",
    '(',
    '[',
    '{',
    '|',
    '.',
    '$',
    ' END ',
    '[% IF 1 %]',
    '<item>',
    ' / 0 ',
  ],
  HANDLEBARS: [
    '{{',
    '}}',
    '{{{',
    '"',
    '(',
    '[',
    '../',
    '@',
    '{{> x}}',
    '{{#each this}}',
    '{{/if}}',
    '{{*x}}',
  ],
};

it.each(['KOHA', 'HANDLEBARS'])('copes with damaged templates in the syntax %s', (syntax) =>
  expectResultOrClearError(
    damaged(SAMPLES[syntax], MARKS[syntax]),
    TemplateError,
    async (bytes) => {
      const compiled = compileTemplate(bytes.toString(), syntax);
      if (!compiled.ok)
        throw new TemplateError(compiled.problems[0].message, compiled.problems[0].line);
      const { text } = compiled.template.render(DATA, {
        isHtml: bytes.length % 2 === 0,
        environment: ENVIRONMENT,
      });
      expect(typeof text).toBe('string');
      return 'result';
    },
  ),
);
