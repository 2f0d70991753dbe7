import { emailAndLetter, plain, type StockNotice } from '../writing/stock/stock-parts';

const toVendor = (subject: string, text: string): StockNotice['templates'] => ({
  EMAIL: plain(
    subject,
    `Dear {{contact.name}},

${text}

{{#if bookseller.accountnumber}}
Our customer number is {{bookseller.accountnumber}}.

{{/if}}
{{branch.branchname}}
{{#if branch.branchaddress1}}
{{branch.branchaddress1}}
{{/if}}
{{#if branch.branchcity}}
{{branch.branchcity}}{{#if branch.branchzip}} {{branch.branchzip}}{{/if}}
{{/if}}
{{#if branch.branchphone}}
{{branch.branchphone}}
{{/if}}
`,
  ),
});

const ORDERED_TITLE =
  '{{title}}{{#if biblio.author}}, by {{biblio.author}}{{/if}}{{#if biblio.biblioitem.isbn}} (ISBN {{biblio.biblioitem.isbn}}){{/if}}';
const SUGGESTED = '"{{suggestion.title}}"{{#if suggestion.author}} by {{suggestion.author}}{{/if}}';
const REASON = '{{#if suggestion.reason}} {{suggestion.reason}}{{/if}}';

export const ACQUISITION_STOCK: Record<string, StockNotice> = {
  ACQORDER: {
    name: 'Order to a vendor',
    templates: toVendor(
      'Order {{basket.basketno}} from {{branch.branchname}}',
      `Please send these titles to the address below, and quote our numbers on the invoice.

{{#each orders}}
No. {{ordernumber}}: {{quantity}} × ${ORDERED_TITLE}, at {{money listprice}}{{#if quantityreceived}} ({{quantityreceived}} received already){{/if}}
{{#if order_vendornote}}
  {{order_vendornote}}
{{/if}}
{{/each}}
{{#if basket.booksellernote}}

{{basket.booksellernote}}
{{/if}}`,
    ),
  },
  ACQCLAIM: {
    name: 'Claim for late orders',
    templates: toVendor(
      'Late orders for {{branch.branchname}}',
      `We are still waiting for these titles. Please tell us when they will come.

{{#each orders}}
No. {{ordernumber}} of {{date basket.closedate}}: ${ORDERED_TITLE}. Ordered {{quantity}}, received {{quantityreceived}}.
{{/each}}`,
    ),
  },
  SERIAL_CLAIM: {
    name: 'Claim for late issues',
    templates: toVendor(
      'Late issues for {{branch.branchname}}',
      `These issues have not reached us. Please send them, or tell us why they are late.

{{#each serials}}
{{subscription.title}}{{#if biblio.biblioitem.issn}} (ISSN {{biblio.biblioitem.issn}}){{/if}}: {{serialseq}}, due {{date planneddate}}
{{/each}}`,
    ),
  },
  ACQ_NOTIF_ON_RECEIV: {
    name: 'An order has come',
    templates: emailAndLetter(
      'Received: {{order.title}}',
      'Order {{order.ordernumber}}, "{{order.title}}", has come in. Copies received so far: {{order.quantityreceived}} of {{order.quantity}}.',
    ),
  },
  ACCEPTED: {
    name: 'Suggestion accepted',
    templates: emailAndLetter(
      'We like your suggestion',
      `Thank you for suggesting ${SUGGESTED}. We plan to buy it, and will write when it is on its way.${REASON}`,
    ),
  },
  REJECTED: {
    name: 'Suggestion rejected',
    templates: emailAndLetter(
      'About your suggestion',
      `Thank you for suggesting ${SUGGESTED}. We are sorry that we will not be buying it.${REASON}`,
    ),
  },
  ORDERED: {
    name: 'Suggestion ordered',
    templates: emailAndLetter(
      'Your suggestion is on order',
      `We have ordered ${SUGGESTED}, which you suggested. We will write when it is here.`,
    ),
  },
  AVAILABLE: {
    name: 'Suggestion available',
    templates: emailAndLetter(
      'Your suggestion has arrived',
      `${SUGGESTED}, which you suggested, has arrived. Look it up in the catalogue, or ask for it at the desk.`,
    ),
  },
};
