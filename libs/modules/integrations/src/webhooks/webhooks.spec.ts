import { Config, Housekeeping, Worker } from '@carrel/core';
import { aLibrary, ERRORS, faultsIn, succeeded } from '@carrel/testing';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { Webhook as Verifier } from 'standardwebhooks';
import { mayReach } from './targets';
import { WebhookSender } from './webhook-sender';

let library, admin, receiver, origin, received, status;
beforeAll(async () => {
  ({ admin } = library = await aLibrary({ webhookNetworks: ['127.0.0.1'] }));
  // The tests say when to send. The browser test leaves it to the worker.
  library.app.get(Worker).addRoutine('webhooks', async () => undefined);
  receiver = createServer(async (request, response) => {
    received.push({ path: request.url, headers: request.headers, body: await text(request) });
    response.writeHead(status, { location: '/elsewhere' }).end('Private words');
  });
  await once(receiver.listen(0, '127.0.0.1'), 'listening');
  origin = `http://127.0.0.1:${receiver.address().port}`;
});
beforeEach(async () => {
  [received, status] = [[], 204];
  await library.sql('DELETE FROM webhook');
});
afterAll(async () => {
  receiver.close();
  await library.close();
});

const send = () => library.app.get(WebhookSender).sendDue();
const creates = (input) =>
  admin.asks(
    `mutation ($input: WebhookInput!) { webhookCreate(input: $input) { webhook { id } secret ${ERRORS} } }`,
    {
      input: { name: 'Registry', url: `${origin}/in`, subjects: ['PATRON'], ...input },
    },
  );
const aWebhook = async (input = {}) => {
  const { webhook, secret } = succeeded(await creates(input));
  return { ...webhook, secret };
};
const does = async (call, fields = '') =>
  succeeded(await admin.asks(`mutation { ${call} { ${fields} ${ERRORS} } }`));
const logOf = async ({ id }) =>
  (
    await admin.asks(
      `{ webhookDeliveries(webhookId: ${id}) { nodes { id state attempts outcome } } }`,
    )
  ).nodes;
const idsSent = () =>
  received.map(({ body }) => JSON.parse(body).data.map(({ subjectId }) => subjectId));

it('posts what it asked to hear of, signed as Standard Webhooks has it, once however many workers look', async () => {
  await library.patron();
  const webhook = await aWebhook();
  const patron = await library.patron({ surname: 'Private' });
  await library.record('Of no interest');
  await Promise.all([send(), send(), send()]);

  expect(received).toHaveLength(1);
  const [{ headers, body }] = received;
  expect(new Verifier(webhook.secret).verify(body, headers)).toEqual({
    type: 'changes',
    timestamp: expect.any(String),
    data: [
      {
        cursor: expect.any(String),
        changedAt: expect.any(String),
        subject: 'PATRON',
        subjectId: patron.id,
        action: 'CREATED',
      },
    ],
  });
  expect(await library.tablesHolding(webhook.secret)).toEqual(['webhook']);

  const { secret } = await does(`webhookReplaceSecret(id: ${webhook.id})`, 'secret');
  await does(`webhookTest(id: ${webhook.id})`);
  expect(() =>
    new Verifier(webhook.secret).verify(received[1].body, received[1].headers),
  ).toThrow();
  expect(new Verifier(secret).verify(received[1].body, received[1].headers)).toMatchObject({
    type: 'test',
  });
});

it('tries again under the same id, follows no redirect, and keeps later changes behind', async () => {
  const webhook = await aWebhook();
  const first = await library.patron();
  status = 302;
  await send();
  const second = await library.patron();
  await send();
  expect(await logOf(webhook)).toMatchObject([
    { state: 'PENDING', attempts: 1, outcome: 'It answered 302.' },
  ]);

  status = 200;
  await library.passes({ hours: 0.01 });
  await send();
  expect(idsSent()).toEqual([[first.id], [first.id], [second.id]]);
  expect(received.map(({ path }) => path)).toEqual(['/in', '/in', '/in']);
  expect(new Set(received.map(({ headers }) => headers['webhook-id'])).size).toBe(2);
  const log = await logOf(webhook);
  expect(log).toMatchObject([
    { state: 'DELIVERED', attempts: 1 },
    { state: 'DELIVERED', attempts: 2 },
  ]);

  await does(`webhookDeliveryResend(id: ${log[0].id})`);
  await send();
  expect(received[3].body).toBe(received[2].body);
});

it('catches up after a pause, and owns up to a gap after too long a one', async () => {
  const { id } = await aWebhook({ isPaused: true });
  const pause = (isPaused) => does(`webhookUpdate(id: ${id}, input: { isPaused: ${isPaused} })`);
  const patron = await library.patron();
  await send();
  expect(received).toEqual([]);
  await pause(false);
  await send();
  expect(idsSent()).toEqual([[patron.id]]);

  await pause(true);
  await library.patron();
  await library.passes({ days: 31 });
  await library.app.get(Housekeeping).run();
  await pause(false);
  await send();
  expect(JSON.parse(received[1].body).type).toBe('gap');
});

it('reaches this machine, by number or by name, only while the setting allows it', async () => {
  const byNumber = await aWebhook();
  const byName = await aWebhook({ name: 'By name', url: origin.replace('127.0.0.1', 'localhost') });
  const outcomeOf = async ({ id }) =>
    (await does(`webhookTest(id: ${id})`, 'delivery { outcome }')).delivery.outcome;
  expect(await outcomeOf(byName)).toBe('It answered 204.');

  const networks = library.app.get(Config).webhookNetworks;
  const allowed = networks.splice(0);
  try {
    for (const webhook of [byNumber, byName])
      expect(await outcomeOf(webhook)).toMatch(/CARREL_WEBHOOK_NETWORKS/);
    for (const host of ['127.0.0.1', '2130706433', '[::ffff:7f00:1]']) {
      const url = origin.replace('127.0.0.1', host);
      expect(faultsIn(await creates({ name: host, url }))).toEqual(['url INVALID']);
    }
    expect(received).toHaveLength(1);
  } finally {
    networks.push(...allowed);
  }
});

it('names what is wrong with a new one', async () => {
  expect(faultsIn(await creates({ name: '', url: 'discovery', subjects: [] }))).toEqual([
    'name REQUIRED',
    'url INVALID',
    'subjects REQUIRED',
  ]);
});

it.each([
  ['10.1.2.3', [], false],
  ['10.1.2.3', ['10.1.0.0/16'], true],
  ['10.2.0.1', ['10.1.0.0/16'], false],
  ['172.31.0.1', [], false],
  ['172.32.0.1', [], true],
  ['169.254.1.1', [], false],
  ['100.64.0.1', [], false],
  ['0.0.0.0', [], false],
  ['::1', [], false],
  ['fd00::1', ['fd00::/8'], true],
  ['fe80::1', [], false],
  ['::ffff:10.1.2.3', [], false],
  ['64:ff9b::a01:203', [], false],
  ['2002:a01:203::1', [], false],
  ['2a00::1', [], true],
])('judges the address %s with %j allowed', (address, allowed, expected) =>
  expect(mayReach(address, allowed)).toBe(expected),
);
