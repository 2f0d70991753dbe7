import { amountOf, decimalOf, isDecimal } from './money';

it.each([
  ['0', '0.00'],
  ['2.5', '2.50'],
  ['100.000000', '100.00'],
  ['0.125', '0.125'],
  ['-0.05', '-0.05'],
  ['999999999999.999999', '999999999999.999999'],
])('writes %s as %s', (given, written) => {
  expect(decimalOf(amountOf(given))).toBe(written);
});

it('adds exactly', () => {
  expect(decimalOf(amountOf('0.1') + amountOf('0.2'))).toBe('0.30');
});

it.each(['', '1,50', '1e3', '.5', '0.1234567', 2.5])('takes %j for no decimal', (given) => {
  expect(isDecimal(given)).toBe(false);
});
