import { html, type StockNotice } from '../writing/stock/stock-parts';

export const DISCHARGE_VALUES = {
  discharge: {
    label: 'Day of the discharge',
    handlebars: '{{date discharge.validated}}',
    koha: '[% discharge.validated | $KohaDates %]',
    sample: { discharge_id: 1, borrower: 1, needed: '2027-02-26', validated: '2027-03-01' },
  },
};

const LETTER = `<p>
  <strong>{{branch.branchname}}</strong><br>
  {{#if branch.branchaddress1}}{{branch.branchaddress1}}<br>{{/if}}
  {{#if branch.branchcity}}{{branch.branchcity}} {{branch.branchzip}}<br>{{/if}}
  {{branch.branchemail}}
</p>
<h1>Certificate of discharge</h1>
<p>
  Name: <strong>{{borrower.firstname}} {{borrower.surname}}</strong><br>
  Card number: {{borrower.cardnumber}}
</p>
<p>
  This reader has nothing on loan from {{branch.branchname}}, and owes it nothing.
  Their account was closed to borrowing on {{date discharge.validated}}.
</p>
<p>Discharge number {{discharge.discharge_id}}, printed on {{date today}}.</p>
`;

export const DISCHARGE_STOCK: Record<string, StockNotice> = {
  DISCHARGE: {
    name: 'Certificate of discharge',
    templates: { PRINT: html('Certificate of discharge', LETTER) },
  },
};
