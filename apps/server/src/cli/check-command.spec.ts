import { connectionOf } from '@carrel/core';
import { aDemoDatabase, runCarrel, startCarrel } from '@carrel/testing';
import { createConnection } from 'mysql2/promise';

it('passes the running demo, and fails once a cent of its ledger is changed', async () => {
  const settings = await aDemoDatabase();
  const server = await startCarrel(settings);
  const sound = await runCarrel(settings, ['check']).finally(() => server.stop());
  expect(sound).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^(\d+) of \1 invariants hold/),
  });

  const connection = await createConnection(connectionOf(settings.CARREL_DATABASE_URL));
  const [[line]] = await connection.query(
    "SELECT MIN(id) AS id FROM account_line WHERE type = 'PURCHASE'",
  );
  await connection.query(
    "UPDATE account_entry SET amount = amount + 0.01 WHERE kind = 'CREATE' AND line_id = ?",
    [line.id],
  );
  await connection.end();

  const { status, stdout } = await runCarrel(settings, ['check', '--json']);
  const { ok, problems } = JSON.parse(stdout);
  expect([status, ok]).toEqual([1, false]);
  expect(problems).toContainEqual(
    expect.objectContaining({ subject: 'account line', ids: [String(line.id)] }),
  );
  expect(problems).toContainEqual(expect.objectContaining({ subject: 'cash-up', count: 1 }));
});
