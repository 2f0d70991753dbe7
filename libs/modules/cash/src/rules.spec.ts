import { amountOf, decimalIn, decimalOf } from '@carrel/core';
import { allocate, excessOn } from './accounts/ledger-rules';
import { readAmount } from './accounts/typed-amount';
import { pairOff } from './payments/payment-rules';
import { takingsOf } from './registers/takings';

it.each([
  ['1.50', 'USD', '1.50'],
  ['1,50', 'EUR', '1.50'],
  [' 1,5 ', 'EUR', '1.50'],
  ['.5', 'USD', '0.50'],
  ['7', 'USD', '7.00'],
  ['$2.25', 'USD', '2.25'],
  ['2,25 €', 'EUR', '2.25'],
  ['1,234.50', 'USD', '1234.50'],
  ['1.234,50', 'EUR', '1234.50'],
  ['1\u202f234,50', 'EUR', '1234.50'],
  ["1'234.50", 'CHF', '1234.50'],
  ['1,23,456.00', 'INR', '123456.00'],
  ['1,500', 'USD', 'TOO_PRECISE'],
  ['1.000', 'EUR', 'TOO_PRECISE'],
  ['0.001', 'USD', 'TOO_PRECISE'],
  ['150', 'JPY', '150'],
  ['１５０', 'JPY', '150'],
  ['1,500', 'JPY', '1500'],
  ['150.00', 'JPY', '150'],
  ['1.5', 'JPY', 'TOO_PRECISE'],
  ['1,500', 'KWD', '1.500'],
  ['0.125', 'KWD', '0.125'],
  ['0.1255', 'KWD', 'TOO_PRECISE'],
  ['0', 'USD', 'ZERO'],
  ['0,00', 'EUR', 'ZERO'],
  ['-1.50', 'USD', 'NEGATIVE'],
  ['−1', 'USD', 'NEGATIVE'],
  ['', 'USD', 'INVALID'],
  ['.', 'USD', 'INVALID'],
  ['1e3', 'USD', 'INVALID'],
  ['1€50', 'EUR', 'INVALID'],
  ['50¢', 'USD', 'INVALID'],
  ['1²', 'USD', 'INVALID'],
  ['-$1', 'USD', 'NEGATIVE'],
  ['1.2.3', 'USD', 'INVALID'],
  ['1,234,50', 'USD', 'INVALID'],
  ['1 50', 'USD', 'INVALID'],
  ['1000000000', 'USD', 'TOO_LARGE'],
])('reads "%s" in %s as %s', (typed, currency, expected) => {
  const amount = readAmount(typed, currency, 'amount');
  expect(amount.ok ? decimalIn(currency, amount.value) : amount.errors[0].code).toBe(expected);
});

const parts = (...amounts) =>
  amounts.map((amount, index) => ({ lineId: index + 1, amount: BigInt(amount) }));
const told = (found) => found.map(({ lineId, amount }) => `${lineId}:${amount}`).join(' ');

it.each([
  [2, '1:2'],
  [3, '1:3'],
  [4, '1:3 3:1'],
  [8, '1:3 3:5'],
  [0, ''],
])('spreads %d over charges of 3, 0 and 5, oldest first', (amount, expected) => {
  expect(told(allocate(BigInt(amount), parts(3, 0, 5)))).toBe(expected);
});

it('pairs credits with charges until one side runs out', () => {
  expect(pairOff(parts(4, 9), parts(3, 5))).toEqual([
    { creditId: 1, debitId: 1, amount: 3n },
    { creditId: 1, debitId: 2, amount: 1n },
    { creditId: 2, debitId: 2, amount: 4n },
  ]);
});

it.each([
  [1, ''],
  [-1, '2:1'],
  [-3, '2:2 3:1'],
  [-5, '2:2 3:2 4:1'],
  [-8, '2:2 3:2 4:2 1:2'],
])(
  'takes waivers, then credit, then the newest money off a charge left at %d',
  (left, expected) => {
    const types = ['PAYMENT', 'WRITEOFF', 'CREDIT', 'PAYMENT'];
    const shares = parts(2, 2, 2, 2).map((part, index) => ({ ...part, type: types[index] }));
    expect(told(excessOn({ amount: 0n, outstanding: BigInt(left), shares }))).toBe(expected);
  },
);

it('banks only cash, as counted, beyond the float', () => {
  const total = (isCash, ...figures) => {
    const [startingFloat, income, outgoings, counted = null] = figures.map(amountOf);
    return { paymentType: '', name: '', isCash, startingFloat, income, outgoings, counted };
  };
  const { inDrawer, bankable, difference } = takingsOf(
    'USD',
    [total(true, '50', '12', '2', '58.5'), total(false, '0', '30', '0')],
    [],
  );
  expect([inDrawer, bankable, difference].map(decimalOf)).toEqual(['60.00', '8.50', '-1.50']);
});
