import { backUp, connectionOf, migrationNamesOf, restore, verifyBackup } from '@carrel/core';
import { MODULES } from '@carrel/server';
import { createConnection } from 'mysql2/promise';
import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { startCarrel, ZONE_FAR_FROM_MIDNIGHT } from './running';

const serverUrl = () => process.env['CARREL_TEST_DATABASE_URL'] ?? '';

/** An empty database of its own on the tests' MariaDB, as the settings that name it. */
export async function aDatabase() {
  const connection = await createConnection(connectionOf(serverUrl()));
  const name = `test_${randomBytes(6).toString('hex')}`;
  await connection.query(`CREATE DATABASE ${name}`);
  await connection.end();
  return {
    CARREL_DATABASE_URL: Object.assign(new URL(serverUrl()), { pathname: name }).href,
    CARREL_REDIS_URL: process.env['CARREL_TEST_REDIS_URL'] ?? '',
  };
}

/** The same, holding the demo library as it is before any job has run. */
export async function aDemoDatabase() {
  const backup = await verifyBackup(await demoBackup(), migrationNamesOf(MODULES));
  const settings = await aDatabase();
  await restore(settings.CARREL_DATABASE_URL, backup, async () => undefined);
  return settings;
}

/** The first test that asks builds the demo, for all of Jest's workers. */
async function demoBackup() {
  const path = join(process.env['CARREL_TEST_DIR'] ?? '', 'demo.carrel');
  const connection = await createConnection(connectionOf(serverUrl()));
  try {
    await connection.query("SELECT GET_LOCK('demo', 300)");
    if (existsSync(path)) return path;
    const settings = { ...(await aDatabase()), TZ: ZONE_FAR_FROM_MIDNIGHT };
    await (await startCarrel(settings, ['--demo', '--role', 'web'])).stop();
    await backUp(settings.CARREL_DATABASE_URL, path, new Date());
    return path;
  } finally {
    await connection.end();
  }
}
