import { email, type StockNotice } from '../writing/stock/stock-parts';

const NOT_YOU =
  "If that was not you, or done at your request, tell the library's administrator now.";

export const TWO_FACTOR_STOCK: Record<string, StockNotice> = {
  '2FA_ENABLE': {
    name: 'Two-factor sign-in turned on',
    templates: {
      EMAIL: email(
        'Two-factor sign-in is on',
        `Signing in to your account now takes a code as well as your password.\n\n${NOT_YOU}`,
      ),
    },
  },
  '2FA_DISABLE': {
    name: 'Two-factor sign-in turned off',
    templates: {
      EMAIL: email(
        'Two-factor sign-in is off',
        `Signing in to your account no longer takes a code.\n\n${NOT_YOU}`,
      ),
    },
  },
  '2FA_OTP_TOKEN': {
    name: 'Sign-in code',
    templates: {
      EMAIL: email(
        'Your sign-in code',
        'Your sign-in code is {{otp_token}}. It works once, for ten minutes.\n\nIf you did not ask for it, someone else knows your password. Change it now.',
      ),
    },
  },
};
