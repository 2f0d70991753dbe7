import { verifyBackup, Worker } from '@carrel/core';
import { aLibrary, ERRORS, succeeded, until } from '@carrel/testing';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { TASK_JOB } from '../runs/task-timer';

it('backs up each night, keeps the newest copies, and mails a failure', async () => {
  const backupDir = mkdtempSync(join(tmpdir(), 'carrel-backups-'));
  writeFileSync(join(backupDir, 'mine.carrel'), '');
  const library = await aLibrary({ folders: { backupDir } });
  const input =
    '{ name: "Nightly", recurrence: DAILY, time: "02:00", recipients: ["it@inkwell.example"], copiesKept: 2 }';
  const create = `mutation { scheduledTaskCreate(kind: BACKUP, input: ${input}) { ${ERRORS} } }`;
  const runsEnd = async (count) => {
    library.app.get(Worker).sweep();
    await until(async () => (await library.count("task_run WHERE outcome <> 'RUNNING'")) === count);
  };
  const nightPasses = async (night) => {
    await library.passes({ days: 1 });
    await runsEnd(night);
  };
  try {
    await expect((await library.person({ may: ['tools'] })).asks(create)).rejects.toThrow(
      'FORBIDDEN',
    );
    succeeded(await library.admin.asks(create));
    for (const night of [1, 2, 3]) await nightPasses(night);
    const names = ['03', '04'].map((day) => `task-1-2027-03-${day}T120000Z.carrel`);
    expect(readdirSync(backupDir).sort()).toEqual(['mine.carrel', ...names]);
    const migrations = (await library.sql('SELECT name FROM schema_migration')).map(
      ({ name }) => name,
    );
    expect((await verifyBackup(join(backupDir, names[1]), migrations)).rows).toBeGreaterThan(100);
    expect(await library.admin.downloads('/metrics')).toContain(
      `carrel_last_backup_timestamp_seconds ${Date.parse('2027-03-04T12:00Z') / 1000}`,
    );

    // As a restore of the newest copy leaves it.
    const newest = readFileSync(join(backupDir, names[1]));
    await library.sql("UPDATE task_run SET outcome = 'RUNNING' ORDER BY id DESC LIMIT 1");
    await library.sql(
      "INSERT INTO job (kind, subject_id) SELECT ?, id FROM task_run WHERE outcome = 'RUNNING'",
      [TASK_JOB],
    );
    await runsEnd(3);
    expect(readFileSync(join(backupDir, names[1])).equals(newest)).toBe(true);

    rmSync(backupDir, { recursive: true });
    writeFileSync(backupDir, 'A file where the folder should be');
    await nightPasses(4);
    expect(await library.sql('SELECT to_address, subject FROM message')).toEqual([
      { to_address: 'it@inkwell.example', subject: 'Failed: Nightly' },
    ]);
  } finally {
    await library.close();
    rmSync(backupDir, { recursive: true });
  }
});
