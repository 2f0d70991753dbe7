import { emailAndLetter, loanList, sms, type StockNotice } from './stock-parts';

const OVERDUES = loanList(
  'overdues',
  '{{item.biblio.full_title}} ({{item.barcode}}), due {{dueDate date_due}}{{#if fine}}, fine so far {{money fine}}{{/if}}',
);
const ITEMS = '{{count}} {{plural count "item is" "items are"}}';
const THEM = '{{plural count "it" "them"}}';

export const OVERDUE_NOTICES: Record<string, StockNotice> = {
  ODUE: {
    name: 'Overdue notice, first',
    templates: {
      ...emailAndLetter(
        'Reminder: overdue library loans',
        `Our records show that ${ITEMS} overdue:`,
        OVERDUES,
        `Please return or renew ${THEM} soon. If you already have, thank you.`,
      ),
      SMS: sms('Overdue', `${ITEMS} overdue. Please return or renew ${THEM} soon.`),
    },
  },
  ODUE2: {
    name: 'Overdue notice, second',
    templates: {
      ...emailAndLetter(
        'Second reminder: overdue library loans',
        `${ITEMS} still overdue, and other readers may be waiting:`,
        OVERDUES,
        `Please return ${THEM} this week. If something is lost or damaged, tell us and we will sort it out with you.`,
      ),
      SMS: sms('Second reminder', `${ITEMS} still overdue. Please return ${THEM} this week.`),
    },
  },
  ODUE3: {
    name: 'Overdue notice, last',
    templates: {
      ...emailAndLetter(
        'Last reminder: overdue library loans',
        `This is our last reminder that ${ITEMS} long overdue:`,
        OVERDUES,
        `Please return ${THEM} now, or get in touch. Until then you may not be able to borrow, and we may have to charge for what is missing.`,
      ),
      SMS: sms(
        'Last reminder',
        `${ITEMS} long overdue. Please return ${THEM} now, or get in touch.`,
      ),
    },
  },
};
