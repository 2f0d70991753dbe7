import { loadBarcodeEncoder } from './barcodes';
import { piecesOf } from './text-order';

it.each([
  ['Latin', "O'Neil 12", ['O', "'", 'Neil', ' ', '1', '2']],
  ['Hebrew', 'נועה לוי', ['לוי', ' ', 'נועה']],
  ['Arabic with its own digits', 'علي ١٢', ['١', '٢', ' ', 'علي']],
  ['Hebrew within Latin', 'Name: נועה לוי', ['Name', ':', ' ', 'לוי', ' ', 'נועה']],
  ['Latin in brackets within Hebrew', 'נועה (Noa)', ['(', 'Noa', ')', ' ', 'נועה']],
  ['two directions in one word', 'Noaנועה', ['Noa', 'נועה']],
])('orders %s from left to right', (_, line, pieces) => {
  expect(piecesOf(line)).toEqual(pieces);
});

it.each([
  ['CODE39', 'ab12', /only capital letters/],
  ['CODE39_MOD10', 'A1', /only digits/],
  ['CODABAR', 'X123', /only digits and/],
  ['CODE128', 'é1', /unaccented/],
  ['EAN13', '590123412345', /13 digits/],
  ['EAN13', '5901234123458', /check digit/],
  ['INTERLEAVED_2_OF_5', '123', /even number/],
  ['QR', '', /no card number/],
])('%s refuses "%s" rather than change it', async (symbology, number, reason) => {
  expect((await loadBarcodeEncoder())(symbology, number)).toMatch(reason);
});
