import { plain, type StockNotice } from '../writing/stock/stock-parts';

const SENDER = '{{#if borrower.firstname}}{{borrower.firstname}} {{/if}}{{borrower.surname}}';

const titlesMail = (what: string): string => `Hello,

${SENDER} has sent you ${what} from the catalogue of {{preference "LibraryName"}}.
{{#if comment}}

Their note: {{comment}}
{{/if}}
{{#each biblios}}

{{title}}{{#if author}}, by {{author}}{{/if}}{{#if copyrightdate}} ({{copyrightdate}}){{/if}}
{{#each items}}
  {{holding_branch.branchname}}{{#if itemcallnumber}}: {{itemcallnumber}}{{/if}}
{{/each}}
{{#if (preference "OPACBaseURL")}}
  {{preference "OPACBaseURL"}}/titles/{{biblionumber}}
{{/if}}
{{/each}}

The attached file has the same titles as MARC records, which library software and reference managers can read.
`;

const PROBLEM = `${SENDER} (card {{borrower.cardnumber}}{{#if borrower.email}}, {{borrower.email}}{{/if}}) has reported a problem with the public catalogue.

Subject: {{problemreport.title}}
{{#if problemreport.problempage}}
Page: {{preference "OPACBaseURL"}}{{problemreport.problempage}}
{{/if}}

{{problemreport.content}}
`;

export const COMMUNITY_STOCK: Record<string, StockNotice> = {
  CART: {
    name: 'Cart sent by e-mail',
    templates: {
      EMAIL: plain('Titles from {{preference "LibraryName"}}', titlesMail('these titles')),
    },
  },
  LIST: {
    name: 'List sent by e-mail',
    templates: {
      EMAIL: plain(
        'A list from {{preference "LibraryName"}}',
        titlesMail('the list "{{listname}}"'),
      ),
    },
  },
  PROBLEM_REPORT: {
    name: 'Problem reported in the public catalogue',
    templates: { EMAIL: plain('Problem report: {{problemreport.title}}', PROBLEM) },
  },
};
