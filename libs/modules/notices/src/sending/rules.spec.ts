import { itivaFile, phoneFile } from './collecting/call-files';
import { gatewayFailure, smtpFailure, waitAfter } from './delivery/failures';
import { plainTextOf } from './delivery/plain-text';
import { diallable, gatewayRequest } from './delivery/sms-gateway';
import { choiceErrors } from './messaging/topics';
import { routesTo } from './outbox/routing';
import { levelErrors, levelReached, noticeOf, stepBetween } from './overdues/overdue-rules';

const level = (delay, letterCode, restricts = false) => ({
  delay,
  letterCode,
  transports: letterCode ? ['EMAIL'] : [],
  restricts,
});
const faults = (errors) => errors.map(({ field, code }) => `${field.join('.')} ${code}`);

describe('overdue levels', () => {
  const LEVELS = [level(7, 'A'), level(14, 'B', true), level(21, 'C'), level(30, null, true)];

  it.each([
    ['nothing before the first delay', 6, 0, null],
    ['the first on its day', 7, 0, [1, 'A', false]],
    ['the first after a missed night', 9, 0, [1, 'A', false]],
    ['no level twice', 13, 1, null],
    ['only the highest, with a skipped restriction', 25, 0, [3, 'C', true]],
    ['no restriction again', 21, 2, [3, 'C', false]],
    ['a level that only restricts', 30, 3, [4, null, true]],
    ['the last letter, where the highest has none', 99, 1, [4, 'C', true]],
    ['nothing when the trigger has been lengthened', 8, 3, null],
  ])('gives %s', (_name, daysLate, had, expected) => {
    const step = stepBetween(LEVELS, had, levelReached(LEVELS, daysLate));
    expect(step && [step.level, step.letterCode, step.restricts]).toEqual(expected);
  });

  it("makes one notice of differing triggers, with the oldest loan's letter", () => {
    const steps = [
      { loanId: 1, letterCode: null, transports: [] },
      { loanId: 2, letterCode: 'A', transports: ['PRINT'], libraryCode: 'MPL' },
      { loanId: 3, letterCode: 'B', transports: ['EMAIL', 'PRINT'], libraryCode: 'CPL' },
    ];
    expect(noticeOf(steps)).toMatchObject({
      code: 'A',
      libraryCode: 'MPL',
      transports: ['EMAIL', 'PRINT'],
      about: [{ loanId: 2 }, { loanId: 3 }],
    });
    expect(noticeOf(steps.slice(0, 1))).toBeNull();
  });

  it.each([
    [[], []],
    [[level(0, 'A')], ['levels.0.delay INVALID']],
    [[level(7, 'A'), level(7, 'A')], ['levels.1.delay INVALID']],
    [[level(7, null)], ['levels.0.letterCode REQUIRED']],
    [[level(7, 'Z')], ['levels.0.letterCode NOT_FOUND']],
    [[{ ...level(7, 'A'), transports: [] }], ['levels.0.transports REQUIRED']],
    [Array.from({ length: 51 }, (_, n) => level(n + 1, 'A')), ['levels TOO_MANY']],
  ])('checks levels, case %#', (levels, expected) => {
    expect(faults(levelErrors(levels, ['A']))).toEqual(expected);
  });
});

it.each([
  ['e-mail', { email: 'a@b.example' }, ['EMAIL'], ['EMAIL']],
  ['print without an address', {}, ['EMAIL'], ['PRINT']],
  ['one letter for two missing addresses', {}, ['EMAIL', 'SMS', 'PRINT'], ['PRINT']],
  ['no letter if one way works', { smsNumber: '1' }, ['EMAIL', 'SMS'], ['SMS']],
  ['print for a transport that is off', { phone: '1' }, ['PHONE'], ['PRINT']],
  ['nothing when nothing is wanted', {}, [], []],
])('routes to %s', (_name, to, wanted, expected) => {
  const routes = routesTo(to, wanted, ['EMAIL', 'SMS', 'PRINT']);
  expect(routes.map(({ transport }) => transport)).toEqual(expected);
});

it.each([
  ['PREDUE', { daysAhead: 30 }, []],
  ['PREDUE', { daysAhead: 31 }, ['c.daysAhead INVALID']],
  ['DUE', { daysAhead: 1 }, ['c.daysAhead INVALID']],
  ['HOLD', { wantsDigest: true }, ['c.wantsDigest INVALID']],
  ['CHECKOUT', { transports: ['PHONE'] }, ['c.transports INVALID']],
])('checks a choice of %s with %j', (topic, choice, expected) => {
  const whole = { transports: [], wantsDigest: false, daysAhead: null, ...choice };
  expect(faults(choiceErrors(topic, whole, 'c'))).toEqual(expected);
});

it.each([
  [{ code: 'EENVELOPE', responseCode: 550 }, 'refused'],
  [{ code: 'EMESSAGE', responseCode: 554 }, 'refused'],
  [{ code: 'EENVELOPE', responseCode: 451 }, 'deferred'],
  [{ code: 'EENVELOPE', responseCode: 530 }, 'down'],
  [{ code: 'EAUTH', responseCode: 535 }, 'down'],
  [{ code: 'ESOCKET' }, 'down'],
])('takes the SMTP error %j for %s', (error, kind) => {
  expect(smtpFailure({ message: '', ...error }).kind).toBe(kind);
});

it('tries a gateway again unless it refuses the message itself', () => {
  const kinds = [302, 400, 401, 422, 429, 503].map((status) => gatewayFailure(status, '').kind);
  expect(kinds).toEqual(['down', 'refused', 'down', 'refused', 'down', 'down']);
});

it('waits longer after each try, and gives up after the ninth', () => {
  const minutes = [1, 2, 3, 8, 9].map(
    (attempts) => waitAfter(attempts, 'deferred') / 60_000 || null,
  );
  expect(minutes).toEqual([1, 5, 15, 1440, null]);
  expect([1, 2, 3].map((attempts) => waitAfter(attempts, 'down'))).toEqual([5000, 15_000, 60_000]);
  expect(waitAfter(1, 'refused')).toBeNull();
});

it("fills in a gateway's address, and keeps data out of its shape", () => {
  const sms = { to: diallable(' +1 (555) 010-0+'), text: 'A&B {to}', reference: '7' };
  expect(gatewayRequest('https://me:p%40ss@sms.example/s?to={to}&text={text}', sms)).toEqual([
    'https://sms.example/s?to=%2B15550100&text=A%26B%20%7Bto%7D',
    { method: 'GET', headers: { authorization: `Basic ${btoa('me:p@ss')}` } },
  ]);
});

it.each([
  ['<style>p{}</style><h1>Hi</h1><p>Tom &amp;\n Jerry<br>&lt;b&gt;</p>', 'Hi\n\nTom & Jerry\n<b>'],
  ['<ul><li>One<li>Two</ul>', '- One\n- Two'],
  ['<table><tr><td>a</td><td>b</td></tr><tr><td>c</td></tr></table>', 'a\tb\nc'],
  ['<a href="https://x.example/?a=1&b=2">Renew</a>', 'Renew (https://x.example/?a=1&b=2)'],
  ['<a href="mailto:a@x.example">a@x.example</a>', 'a@x.example'],
])('gives the text of %s', (html, expected) => expect(plainTextOf(html)).toBe(expected));

it('writes calls so that no name or title breaks a line or runs as a formula', () => {
  const call = {
    message: {
      id: 9,
      code: 'ODUE',
      level: 2,
      libraryCode: 'CPL',
      toAddress: '+1 555-0100',
      body: 'Hello,\nAda',
    },
    patron: { cardNumber: '23', firstName: '=Ada', surname: 'O"Neil', language: 'fr-CA' },
    libraryName: 'Centerville',
    items: [{ barcode: 'B1', title: 'Two\nlines', day: '2027-03-01' }],
  };
  expect(itivaFile([call])).toBe(
    '"V","FR","OVERDUE","2","23","","Ada","O""Neil","0015550100","","","CPL","Centerville","B1","01/03/2027","Two lines","9"\n',
  );
  expect(phoneFile([call]).split('\r\n')[1]).toBe(
    `9,0015550100,23,'=Ada,"O""Neil",fr-CA,CPL,ODUE,2,"Hello, Ada"`,
  );
});
