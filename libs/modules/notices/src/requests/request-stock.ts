import { ITEM, slip } from '../writing/stock/slips';
import { emailAndLetter, type StockNotice } from '../writing/stock/stock-parts';

const CITED = {
  title: 'Title',
  author: 'Author',
  volume: 'Volume',
  issue: 'Issue',
  date: 'Date',
  pages: 'Pages',
  chapters: 'Chapters',
};

/** A line for each part of the citation that the patron gave. */
const citation = (end: string): string =>
  [
    ...Object.entries(CITED).map(([column, label]) => [
      column,
      `${label}: {{article_request.${column}}}`,
    ]),
    ['toc_request', 'With the table of contents'],
  ]
    .map(([column, line]) => `{{#if article_request.${column}}}\n${line}${end}\n{{/if}}\n`)
    .join('');

const ARTICLE = {
  plain: `${citation('')}From: {{biblio.full_title}}`,
  html: `<p>\n${citation('<br>')}From: {{biblio.full_title}}\n</p>`,
};

const ifScan = (scan: string, photocopy: string): string =>
  `{{#if (eq article_request.format "SCAN")}}${scan}{{else}}${photocopy}{{/if}}`;
const COPY = ifScan('scan', 'photocopy');

const aboutArticle = (name: string, subject: string, text: string): StockNotice => ({
  name: `Article request: ${name}`,
  templates: emailAndLetter(subject, text, ARTICLE),
});

const PATRON = `<h2>{{borrower.surname}}{{#if borrower.firstname}}, {{borrower.firstname}}{{/if}}</h2>`;

export const REQUEST_STOCK: Record<string, StockNotice> = {
  AR_REQUESTED: aboutArticle(
    'received',
    'We have your article request',
    `Thank you for asking for a ${COPY}. We will write again once we have looked at it.`,
  ),
  AR_PENDING: aboutArticle(
    'pending',
    'Your article request is waiting its turn',
    `We have accepted your request for a ${COPY}, and it is waiting its turn.`,
  ),
  AR_PROCESSING: aboutArticle(
    'processing',
    'We are copying your article',
    `Work on your ${COPY} has begun.`,
  ),
  AR_COMPLETED: aboutArticle(
    'completed',
    'Your article is ready',
    ifScan(
      'Your scan is ready. You can get it here: {{article_request.urls}}',
      'Your photocopy is ready to collect at {{branch.branchname}}.',
    ),
  ),
  AR_CANCELED: aboutArticle(
    'cancelled',
    'Your article request is cancelled',
    `Your request for a ${COPY} is cancelled.{{#if reason}} The reason: {{reason}}{{/if}}`,
  ),
  AR_SLIP: slip(
    'Article request slip',
    `${PATRON}
<h3>${ifScan('Scan', 'Photocopy, to collect at {{branch.branchname}}')}</h3>
<p>
${citation('<br>')}</p>
${ITEM}
{{#if article_request.patron_notes}}
<p>Patron's note: {{lines article_request.patron_notes}}</p>
{{/if}}
<p>Request {{article_request.id}} of {{date article_request.created_on}}</p>
`,
  ),
  RETURN_RECALLED_ITEM: {
    name: 'Recall: please return',
    templates: emailAndLetter(
      'An item that you borrowed has been recalled',
      'Another reader needs {{biblio.full_title}} ({{item.barcode}}), which you have on loan.',
      `{{#if checkout.is_overdue}}It was due on {{dueDate checkout.date_due}}, so please return it at once.{{else}}Please return it by {{dueDate checkout.date_due}}, which is now its due date.{{/if}} It can't be renewed.`,
    ),
  },
  PICKUP_RECALLED_ITEM: {
    name: 'Recall: ready to collect',
    templates: emailAndLetter(
      'The item that you recalled is ready',
      '{{biblio.full_title}} has come back, and is waiting for you at {{branch.branchname}}.',
      'We will keep it until {{date recall.expiration_date}}.',
    ),
  },
  RECALL_REQUESTER_DET: slip(
    'Recall slip',
    `${PATRON}
{{#if (eq recall.status "waiting")}}
<h3>Recall at {{branch.branchname}}</h3>
<p>Keep until {{date recall.expiration_date}}</p>
{{else}}
<h3>Send to {{branch.branchname}}, for a recall</h3>
{{/if}}
${ITEM}
{{#if recall.notes}}
<p>Note: {{lines recall.notes}}</p>
{{/if}}
<p>{{dateTime today}}</p>
`,
  ),
};
