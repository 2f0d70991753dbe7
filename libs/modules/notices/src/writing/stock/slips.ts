import { html, type StockNotice } from './stock-parts';

export const slip = (name: string, body: string): StockNotice => ({
  name,
  templates: { PRINT: html(name, body) },
});

const HEAD = `<h3>{{branch.branchname}}</h3>
<p>
  {{borrower.firstname}} {{borrower.surname}}<br>
  {{dateTime today}}
</p>`;

const loans = (list: string, line: string, otherwise?: string): string => `{{#each ${list}}}
<p>
  <strong>{{item.biblio.full_title}}</strong><br>
  {{item.barcode}}<br>
  ${line}
</p>
${otherwise ? `{{else}}\n<p>${otherwise}</p>\n` : ''}{{/each}}`;

const DUE = 'Due {{dueDate date_due}}';
const WAS_DUE = 'Was due {{dueDate date_due}}{{#if fine}}, fine so far {{money fine}}{{/if}}';

const OWED = `{{#if (gt borrower.account.balance 0)}}
<p>You owe {{money borrower.account.balance}}.</p>
{{/if}}`;

export const ITEM = `<p>
  <strong>{{biblio.full_title}}</strong><br>
  {{#if biblio.author}}{{biblio.author}}<br>{{/if}}
  {{#if item.itemcallnumber}}{{item.itemcallnumber}}<br>{{/if}}
  {{item.barcode}}
</p>`;

export const SLIPS: Record<string, StockNotice> = {
  ISSUESLIP: slip(
    'Slip of all loans',
    `${HEAD}
{{#if checkouts}}
<h4>On loan</h4>
${loans('checkouts', DUE)}
{{/if}}
{{#if overdues}}
<h4>Overdue</h4>
${loans('overdues', WAS_DUE)}
{{/if}}
{{#unless count}}
<p>You have nothing on loan.</p>
{{/unless}}
${OWED}
{{#each news}}
<h4>{{title}}</h4>
{{content}}
{{/each}}
`,
  ),
  ISSUEQSLIP: slip(
    "Slip of today's loans",
    `${HEAD}
<h4>Borrowed today</h4>
${loans('checkouts', DUE, 'Nothing was borrowed or renewed today.')}
`,
  ),
  CHECKINSLIP: slip(
    "Slip of today's returns",
    `${HEAD}
<h4>Returned today</h4>
${loans('old_checkouts', 'Returned {{dateTime returndate}}', 'Nothing was returned today.')}
`,
  ),
  OVERDUE_SLIP: slip(
    'Slip of overdue loans',
    `${HEAD}
<h4>Overdue</h4>
${loans('overdues', WAS_DUE, 'Nothing is overdue.')}
${OWED}
`,
  ),
  HOLD_SLIP: slip(
    'Hold slip',
    `<h2>{{borrower.surname}}{{#if borrower.firstname}}, {{borrower.firstname}}{{/if}}</h2>
{{#if hold.is_waiting}}
<h3>Hold at {{branch.branchname}}</h3>
<p>Keep until {{date hold.expirationdate}}</p>
{{else}}
<h3>Send to {{branch.branchname}}, for a hold</h3>
{{/if}}
${ITEM}
{{#if hold.reservenotes}}
<p>Note: {{lines hold.reservenotes}}</p>
{{/if}}
<p>{{dateTime today}}</p>
`,
  ),
  TRANSFERSLIP: slip(
    'Transfer slip',
    `<h2>Send to {{branch.branchname}}</h2>
${ITEM}
<p>{{dateTime today}}</p>
`,
  ),
};
