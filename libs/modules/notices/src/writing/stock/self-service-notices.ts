import { email, plain, type StockNotice } from './stock-parts';

export const SELF_SERVICE_NOTICES: Record<string, StockNotice> = {
  PASSWORD_RESET: {
    name: 'Link to reset a password',
    templates: {
      EMAIL: email(
        'Choose a new library password',
        `Someone asked for a new password for your library account, {{user}}. To choose one, open this link within two hours:

{{passwordreseturl}}

If that was not you, do nothing. Your password stays as it is.`,
      ),
    },
  },
  OPAC_REG_VERIFY: {
    name: 'Link to confirm a registration',
    templates: {
      EMAIL: plain(
        'Finish joining {{branch.branchname}}',
        `Hello,

Someone gave this address to join the library. To choose a password and get your card number, open this link within two days:

{{verificationurl}}

If that was not you, do nothing. No account is made, and the details are deleted.

{{branch.branchname}}
`,
      ),
    },
  },
  CHECKOUT_NOTE: {
    name: "A patron's note on a loan, to the library",
    templates: {
      EMAIL: plain(
        'A note on {{biblio.full_title}}',
        `{{borrower.firstname}} {{borrower.surname}} (card {{borrower.cardnumber}}) left a note on {{biblio.full_title}} (barcode {{item.barcode}}):

{{checkout.note}}

You can mark it as seen under Circulation, Notes.
`,
      ),
    },
  },
};
