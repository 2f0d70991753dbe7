import { base32, codeOfStep, keyUri, stepAt, stepOfCode } from './totp';

const SECRET = Buffer.from('12345678901234567890');

it.each([
  [59, '94287082'],
  [1111111109, '07081804'],
  [1111111111, '14050471'],
  [1234567890, '89005924'],
  [2000000000, '69279037'],
  [20000000000, '65353130'],
])("gives RFC 6238's code for the second %i", (seconds, code) => {
  const step = stepAt(new Date(seconds * 1000));
  expect([codeOfStep(SECRET, step, 8), codeOfStep(SECRET, step)]).toEqual([code, code.slice(2)]);
});

it('takes a code one step early or late, and no further', () => {
  const now = new Date(100 * 30_000);
  const steps = [98, 99, 100, 101, 102].map((step) =>
    stepOfCode(SECRET, codeOfStep(SECRET, step), now),
  );
  expect(steps).toEqual([null, 99, 100, 101, null]);
  expect(['', '12345', '1234567', 'éééééé'].map((code) => stepOfCode(SECRET, code, now))).toEqual([
    null,
    null,
    null,
    null,
  ]);
});

it("writes RFC 4648's base 32, and an address that no name can break", () => {
  expect(['f', 'foo', 'foobar'].map((text) => base32(Buffer.from(text)))).toEqual([
    'MY',
    'MZXW6',
    'MZXW6YTBOI',
  ]);
  expect(keyUri(Buffer.from('foo'), 'A&B: Town', 'zoë?')).toBe(
    'otpauth://totp/A%26B%20%20Town:zo%C3%AB%3F?secret=MZXW6&issuer=A%26B%20%20Town',
  );
});
