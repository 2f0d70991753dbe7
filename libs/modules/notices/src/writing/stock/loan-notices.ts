import { email, emailAndLetter, loanList, plain, sms, type StockNotice } from './stock-parts';

const DUE_LINE = '{{item.biblio.full_title}} ({{item.barcode}}), due {{dueDate date_due}}';
const LOAN_LINE = '{{biblio.full_title}} ({{item.barcode}}), due {{dueDate checkout.date_due}}';
const ITEMS = '{{count}} {{plural count "item is" "items are"}}';
const RETURN_OR_RENEW = 'Please return or renew {{plural count "it" "them"}}';

/** Events that follow each other share one message, with a row for each. */
const digest = (
  subject: string,
  head: string,
  row: string,
  foot: string,
): StockNotice['templates'] => ({
  EMAIL: email(subject, `${head}\n\n----\n- ${row}\n----\n\n${foot}`),
});

const smsDigest = (subject: string, head: string, row: string): StockNotice['templates'] => ({
  SMS: sms(subject, `${head}\n----\n${row}\n----\n`),
});

/** `loan` is what comes before a loan's fields. */
function renewalOutcome(loan: string): string {
  const error = `${loan}auto_renew_error`;
  const due = `{{dueDate ${loan}date_due}}`;
  const refused = (code: string, reason: string): string =>
    `{{else if (eq ${error} "${code}")}}\nNot renewed: ${reason}. It is due ${due}.`;
  return [
    `{{#unless ${error}}}\nRenewed. It is now due ${due}.`,
    `{{else if (eq ${error} "auto_renew_final")}}\nRenewed for the last time. It is now due ${due}.`,
    refused('too_many', 'it has no renewals left'),
    refused('on_reserve', 'another reader is waiting for it'),
    refused('restriction', 'your account is restricted'),
    refused('overdue', 'you have overdue items'),
    refused('auto_too_much_oweing', 'you have unpaid charges'),
    refused('auto_account_expired', 'your card has expired'),
    `{{else}}\nNot renewed. It is due ${due}.\n{{/unless}}`,
  ].join('\n');
}

const ASK_US = 'If you have any questions, we are glad to help.';

export const LOAN_NOTICES: Record<string, StockNotice> = {
  CHECKOUT: {
    name: 'Checkout receipt',
    templates: {
      ...digest(
        'What you borrowed today',
        'You have borrowed:',
        LOAN_LINE,
        'Thank you for visiting.',
      ),
      ...smsDigest(
        'Borrowed',
        'you have borrowed',
        '{{biblio.full_title}}, due {{dueDate checkout.date_due}}',
      ),
    },
  },
  CHECKIN: {
    name: 'Check-in receipt',
    templates: {
      ...digest(
        'We have your returns',
        'You have returned:',
        '{{biblio.full_title}} ({{item.barcode}})',
        'Thank you.',
      ),
      ...smsDigest('Returned', 'you have returned', '{{biblio.full_title}}'),
    },
  },
  RENEWAL: {
    name: 'Renewal receipt',
    templates: {
      ...digest('Your renewals', 'We have renewed:', LOAN_LINE, 'Enjoy the extra time.'),
      ...smsDigest(
        'Renewed',
        'we have renewed',
        '{{biblio.full_title}}, due {{dueDate checkout.date_due}}',
      ),
    },
  },
  PREDUE: {
    name: 'Item due soon',
    templates: {
      ...emailAndLetter(
        'Due soon: {{biblio.full_title}}',
        'This item is due soon:',
        LOAN_LINE,
        'Please return or renew it by then.',
      ),
      SMS: sms(
        'Due soon',
        '"{{biblio.full_title}}" is due {{dueDate checkout.date_due}}. Please return or renew it by then.',
      ),
    },
  },
  PREDUEDGST: {
    name: 'Items due soon, in one message',
    templates: {
      ...emailAndLetter(
        `${ITEMS} due soon`,
        `${ITEMS} due soon:`,
        loanList('checkouts', DUE_LINE),
        `${RETURN_OR_RENEW} by then.`,
      ),
      SMS: sms('Due soon', `${ITEMS} due soon. ${RETURN_OR_RENEW}.`),
    },
  },
  DUE: {
    name: 'Item due today',
    templates: {
      ...emailAndLetter(
        'Due today: {{biblio.full_title}}',
        'This item is due today:',
        LOAN_LINE,
        'Please return or renew it.',
      ),
      SMS: sms('Due today', '"{{biblio.full_title}}" is due today. Please return or renew it.'),
    },
  },
  DUEDGST: {
    name: 'Items due today, in one message',
    templates: {
      ...emailAndLetter(
        `${ITEMS} due today`,
        `${ITEMS} due today:`,
        loanList('checkouts', DUE_LINE),
        `${RETURN_OR_RENEW}.`,
      ),
      SMS: sms('Due today', `${ITEMS} due today. ${RETURN_OR_RENEW}.`),
    },
  },
  AUTO_RENEWALS: {
    name: 'Automatic renewal',
    templates: {
      EMAIL: email(
        'Automatic renewal: {{biblio.full_title}}',
        `{{biblio.full_title}} ({{item.barcode}})\n${renewalOutcome('checkout.')}\n\n${ASK_US}`,
      ),
      SMS: sms('Automatic renewal', `"{{biblio.full_title}}"\n${renewalOutcome('checkout.')}`),
    },
  },
  AUTO_RENEWALS_DGST: {
    name: 'Automatic renewals, in one message',
    templates: {
      EMAIL: email(
        'Your automatic renewals',
        `{{#each checkouts}}\n{{item.biblio.full_title}} ({{item.barcode}})\n${renewalOutcome('')}\n\n{{/each}}\n${ASK_US}`,
      ),
      SMS: sms(
        'Automatic renewals',
        '{{success}} {{plural success "item was" "items were"}} renewed.{{#if error}} {{error}} could not be. Please check your due dates.{{/if}}',
      ),
    },
  },
  OVERDUE_FINE_DESC: {
    name: 'Description of an overdue fine',
    templates: { PRINT: plain('Overdue fine', LOAN_LINE) },
  },
};
