import { email, html, plain, type StockNotice } from './stock-parts';

const slip = (name: string, body: string): StockNotice => ({
  name,
  templates: { PRINT: html(name, body) },
});

const head = (line: string): string => `<h3>{{branch.branchname}}</h3>
<p>
  {{#if borrower}}{{borrower.firstname}} {{borrower.surname}}<br>{{/if}}
  {{dateTime ${line}.date}}, no. {{${line}.accountlines_id}}
</p>
{{#if (or (eq ${line}.status "VOID") (eq ${line}.status "CANCELLED"))}}
<h4>This has been voided</h4>
{{/if}}`;

const CHARGE =
  '{{#if debit.quantity}}{{debit.quantity}} × {{/if}}{{debit.debit_type.description}}{{#if debit.description}}, {{debit.description}}{{/if}}: {{money (abs amount)}}';
const TOTAL = '{{money (abs credit.amount)}}';
const LIST = `{{#each offsets}}\n- ${CHARGE}\n{{/each}}`;

const CREDIT = `{{#each offsets}}
<p>${CHARGE}</p>
{{/each}}
<p>
  <strong>Total: ${TOTAL}</strong>
  {{#if credit.payment_type_name}}<br>Paid by: {{credit.payment_type_name}}{{/if}}
  {{#if tendered}}<br>Tendered: {{money tendered}}<br>Change: {{money change}}{{/if}}
</p>`;

const BALANCE = `{{#if (lt borrower.account.balance 0)}}You have {{money (abs borrower.account.balance)}} in credit.{{else}}You owe {{money borrower.account.balance}}.{{/if}}`;
const BALANCE_IF_ANY = `{{#if borrower}}\n<p>${BALANCE}</p>\n{{/if}}\n`;

const open = (
  list: string,
  heading: string,
  type: string,
): string => `{{#if borrower.account.${list}}}
<h4>${heading}</h4>
{{#each borrower.account.${list}}}
<p>{{date timestamp}} {{${type}.description}}{{#if description}}, {{description}}{{/if}}: {{money (abs amountoutstanding)}}</p>
{{/each}}
{{/if}}`;

export const ACCOUNT_NOTICES: Record<string, StockNotice> = {
  ACCOUNT_PAYMENT: {
    name: 'Receipt for a payment',
    templates: {
      EMAIL: email(
        'Your receipt',
        `Thank you for your payment of ${TOTAL}, which went to:\n\n${LIST}\n\n${BALANCE}`,
      ),
    },
  },
  ACCOUNT_WRITEOFF: {
    name: 'Receipt for a write-off',
    templates: {
      EMAIL: email('Charges written off', `We have written off ${TOTAL}:\n\n${LIST}\n\n${BALANCE}`),
    },
  },
  ACCOUNT_CREDIT: slip(
    'Slip of a payment or credit',
    `${head('credit')}
<h4>{{credit.credit_type.description}}</h4>
{{#if credit.description}}<p>{{credit.description}}</p>{{/if}}
${CREDIT}
${BALANCE_IF_ANY}`,
  ),
  ACCOUNT_DEBIT: slip(
    'Slip of a charge or payout',
    `${head('debit')}
<h4>{{debit.debit_type.description}}</h4>
{{#if debit.description}}<p>{{debit.description}}</p>{{/if}}
<p>
  <strong>Amount: {{money debit.amount}}</strong><br>
  {{#if debit.payment_type_name}}{{debit.payment_type_name}}{{else}}Outstanding: {{money debit.amountoutstanding}}{{/if}}
</p>
${BALANCE_IF_ANY}`,
  ),
  ACCOUNTS_SUMMARY: slip(
    'Slip of an account',
    `<h3>{{branch.branchname}}</h3>
<p>
  {{borrower.firstname}} {{borrower.surname}}<br>
  {{dateTime today}}
</p>
${open('outstanding_debits', 'Unpaid charges', 'debit_type')}
${open('outstanding_credits', 'Unused credit', 'credit_type')}
<p><strong>${BALANCE}</strong></p>
`,
  ),
  RECEIPT: {
    name: 'Receipt for a sale',
    templates: {
      PRINT: html('Receipt', `${head('credit')}\n${CREDIT}\n<p>Thank you.</p>\n`),
      EMAIL: plain(
        'Your receipt',
        `{{branch.branchname}}, {{dateTime credit.date}}, no. {{credit.accountlines_id}}\n\n${LIST}\n\nTotal: ${TOTAL}\n\nThank you.\n`,
      ),
    },
  },
};
