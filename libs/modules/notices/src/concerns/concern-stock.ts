import { email, plain, type StockNotice } from '../writing/stock/stock-parts';

const SAMPLE = {
  id: 1,
  reporter_id: 1,
  biblio_id: 1,
  reported_date: '2027-03-01 12:00:00',
  title: 'Wrong year',
  body: 'The copy on the shelf says 2019.',
  reporter: { title: null, firstname: 'Ada', surname: 'Quill', cardnumber: '1001', email: null },
  biblio: { biblionumber: 1, title: 'A sample title', subtitle: null, author: 'Reed, Ben' },
};

export const TICKET_VALUES = {
  ticket: {
    label: 'The concern',
    handlebars: '{{ticket.biblio.title}}\n{{ticket.title}}\n{{ticket.body}}\n',
    koha: '[% ticket.biblio.title %]\n[% ticket.title %]\n[% ticket.body %]\n',
    sample: SAMPLE,
  },
};

export const TICKET_UPDATE_VALUES = {
  ...TICKET_VALUES,
  ticket_update: {
    label: 'The reply',
    handlebars: '{{ticket_update.message}}',
    koha: '[% ticket_update.message %]',
    sample: {
      id: 1,
      date: '2027-03-02 09:00:00',
      message: 'You are right, and the record now says so.',
      user: { firstname: 'Cora', surname: 'Page' },
      ticket: SAMPLE,
    },
  },
};

const OF_RECORD = 'our record of "{{ticket.biblio.title}}"';
const REPORT = '{{ticket.title}}\n\n{{ticket.body}}';

export const CONCERN_STOCK: Record<string, StockNotice> = {
  TICKET_ACKNOWLEDGE: {
    name: 'Catalogue concern received',
    templates: {
      EMAIL: email(
        'We have your report: {{ticket.title}}',
        `Thank you for telling us about ${OF_RECORD}. You wrote:\n\n${REPORT}`,
      ),
    },
  },
  TICKET_NOTIFY: {
    name: 'Catalogue concern, for the cataloguers',
    templates: {
      EMAIL: plain(
        'Catalogue concern: {{ticket.title}}',
        `{{ticket.reporter.firstname}} {{ticket.reporter.surname}} has a concern about ${OF_RECORD} (number {{ticket.biblio_id}}).\n\n${REPORT}\n\nAnswer it in the console, under Tools › Catalogue concerns.\n`,
      ),
    },
  },
  TICKET_UPDATE: {
    name: 'Catalogue concern answered',
    templates: {
      EMAIL: email(
        'About your report: {{ticket.title}}',
        `You told us about ${OF_RECORD}. Our reply:\n\n{{ticket_update.message}}`,
      ),
    },
  },
  TICKET_RESOLVE: {
    name: 'Catalogue concern resolved',
    templates: {
      EMAIL: email(
        'Resolved: {{ticket.title}}',
        `We have dealt with your report on ${OF_RECORD}.{{#if ticket_update.message}}\n\n{{ticket_update.message}}{{/if}}`,
      ),
    },
  },
};
