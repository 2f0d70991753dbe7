import { setImmediate as nextTurn } from 'node:timers/promises';
import { claimRightOfWay, givingWay } from './right-of-way';

it('keeps a batch waiting until the requests in hand are answered, and nothing else', async () => {
  const order = [];
  let answer;
  claimRightOfWay(new Promise((resolve) => (answer = resolve)), 5000);
  const batch = givingWay({ batchId: 7 }, Promise.resolve('batch')).then((it) => order.push(it));
  for (const statement of ['scan 1', 'scan 2', 'scan 3', 'scan 4'])
    order.push(await givingWay({ batchId: null }, nextTurn(statement)));
  answer();
  await batch;

  expect(order).toEqual(['scan 1', 'scan 2', 'scan 3', 'scan 4', 'batch']);
});

it('does not wait for ever for a request that is waiting for the batch', async () => {
  claimRightOfWay(new Promise(() => undefined));

  expect(await givingWay({ batchId: 7 }, Promise.resolve('written'))).toBe('written');
});
