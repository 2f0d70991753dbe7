import { factsOf } from './server-log';

it.each([
  ["Duplicate entry '2100042' for key 'card_number'", 'Duplicate entry …'],
  ['Unexpected token \'W\', "Wren Ash" is not valid JSON', 'Unexpected token …'],
  ['Invalid ISO date: 1984-13-01', 'Invalid ISO date…'],
  ['No mailbox for wren.ash@inkwell.example here', 'No mailbox for …'],
  ["Can't find the card 21000-42 here", "Can't find the card # here"],
  ['The desk needs a context with a library.', 'The desk needs a context with a library.'],
])('logs no value from %s', (message, expected) => {
  const facts = factsOf(Object.assign(new Error(`${message}`), { code: 'ER_X', sql: 'Wren' }));
  expect(facts).toEqual({
    error: 'Error',
    code: 'ER_X',
    message: expected,
    stack: expect.any(Array),
  });
  expect(facts.stack[0]).toMatch(/^at .*server-log\.spec/);
});

it('takes no line of a message for a place in the code', () => {
  expect(JSON.stringify(factsOf(new Error('Bad row "Ash\nat home on Mondays"')))).not.toContain(
    'Mondays',
  );
});
