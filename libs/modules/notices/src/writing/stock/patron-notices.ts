import { emailAndLetter, sms, type StockNotice } from './stock-parts';

const TITLE = '{{biblio.full_title}}{{#if biblio.author}}, by {{biblio.author}}{{/if}}';
const UNTIL = '{{#if hold.expirationdate}} by {{date hold.expirationdate}}{{/if}}';

export const PATRON_NOTICES: Record<string, StockNotice> = {
  HOLD: {
    name: 'Hold ready to collect',
    templates: {
      ...emailAndLetter(
        'Ready to collect: {{biblio.full_title}}',
        'Your hold is waiting for you at {{branch.branchname}}:',
        TITLE,
        `Please collect it${UNTIL}, and bring your library card.`,
      ),
      SMS: sms(
        'Hold ready',
        `"{{biblio.full_title}}" is waiting for you. Please collect it${UNTIL}.`,
      ),
    },
  },
  CANCEL_HOLD_ON_LOST: {
    name: 'Hold cancelled because the item is lost',
    templates: {
      ...emailAndLetter(
        'We could not find {{biblio.full_title}}',
        'We are sorry: we could not find this item, so we have had to cancel your hold.',
        TITLE,
        'Ask us, and we will help you to look for another copy.',
      ),
      SMS: sms(
        'Hold cancelled',
        'sorry, we could not find "{{biblio.full_title}}", and have cancelled your hold.',
      ),
    },
  },
  WELCOME: {
    name: 'Welcome to a new patron',
    templates: emailAndLetter(
      'Welcome to {{branch.branchname}}',
      'Welcome to the library. Your card number is {{borrower.cardnumber}}{{#if borrower.dateexpiry}}, and your card is valid until {{date borrower.dateexpiry}}{{/if}}.',
      '{{#if (preference "OPACBaseURL")}}You can search the catalogue at {{preference "OPACBaseURL"}}. {{/if}}We look forward to seeing you.',
    ),
  },
  MEMBERSHIP_EXPIRY: {
    name: 'Card about to expire',
    templates: {
      ...emailAndLetter(
        'Your library card expires soon',
        'Your library card {{borrower.cardnumber}} expires on {{date borrower.dateexpiry}}.',
        'To keep borrowing, visit us or get in touch, and we will renew it.',
      ),
      SMS: sms(
        'Card expires',
        'your library card expires on {{date borrower.dateexpiry}}. Get in touch to renew it.',
      ),
    },
  },
};
