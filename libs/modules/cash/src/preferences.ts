import { switchPreference } from '@carrel/core';

const group = 'Cash';

export const USE_CASH_REGISTERS = switchPreference(
  {
    name: 'UseCashRegisters',
    group,
    description: 'Record all money that is taken or paid out against a cash register.',
  },
  false,
);

export const ENABLE_POINT_OF_SALE = switchPreference(
  {
    name: 'EnablePointOfSale',
    group,
    description: 'Sell listed items to anyone. It needs UseCashRegisters.',
  },
  false,
);

export const FINE_PAYMENT_AUTO_POPUP = switchPreference(
  {
    name: 'FinePaymentAutoPopup',
    group,
    description: 'Open the print dialog with a receipt after each payment, write-off and sale.',
  },
  false,
);

export const AUTOMATIC_EMAIL_RECEIPTS = switchPreference(
  {
    name: 'AutomaticEmailReceipts',
    group,
    description: 'E-mail patrons a receipt for each payment and write-off.',
  },
  false,
);

export const CASH_PREFERENCES = [
  USE_CASH_REGISTERS,
  ENABLE_POINT_OF_SALE,
  FINE_PAYMENT_AUTO_POPUP,
  AUTOMATIC_EMAIL_RECEIPTS,
];
