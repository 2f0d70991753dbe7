import { refuse, type Refused } from '@carrel/core';

/** The database's complaint about a report, for its author. Anything else is a fault of ours. */
export function refusalOfSql(error: unknown): Refused {
  const { code, sqlMessage, driverError } = error as {
    code?: string;
    sqlMessage?: string;
    driverError?: unknown;
  };
  // TypeORM wraps the errors of Carrel's own statements, such as storing the rows.
  if (!sqlMessage || driverError) throw error;
  const table = code === 'ER_TABLEACCESS_DENIED_ERROR' && /[`']([^`']+)[`']$/.exec(sqlMessage)?.[1];
  const message = table
    ? `There is no table "${table}" that reports can read.`
    : sqlMessage.replace(/; check the manual .*? to use/, '');
  return refuse('INVALID_SQL', message, 'sql');
}
