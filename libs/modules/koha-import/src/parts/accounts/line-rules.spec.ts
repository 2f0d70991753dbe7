import { figuresOf } from './line-rules';

const [FINE, PAYMENT, WRITEOFF] = [
  { code: 'OVERDUE', isCredit: false },
  { code: 'PAYMENT', isCredit: true },
  { code: 'WRITEOFF', isCredit: true },
];

it.each([
  ['keeps a sound charge', FINE, 5n, 2n, ['OVERDUE', 5n, 2n, 0n]],
  ['turns an old write-off into a credit', WRITEOFF, 5n, 0n, ['WRITEOFF', -5n, 0n, 0n]],
  ['makes plain credit of an open write-off', WRITEOFF, -5n, -1n, ['CREDIT', -5n, -1n, 0n]],
  ['makes plain credit of a negative charge', FINE, -5n, -5n, ['CREDIT', -5n, -5n, 0n]],
  ['sets aside what a reversed payment owes', PAYMENT, -5n, 5n, ['PAYMENT', -5n, 0n, 5n]],
  ['sets aside what is owed beyond the amount', FINE, 5n, 7n, ['OVERDUE', 5n, 5n, 2n]],
  ['takes a missing amount from what is owed', FINE, 0n, 7n, ['OVERDUE', 7n, 7n, 0n]],
])('%s', (_name, given, kohaAmount, kohaOutstanding, expected) => {
  const { type, amount, outstanding, excess } = figuresOf(given, kohaAmount, kohaOutstanding);
  expect([type.code, amount, outstanding, excess]).toEqual(expected);
});
