const GONE = [
  'PROTOCOL_CONNECTION_LOST',
  'ER_SERVER_SHUTDOWN',
  'ER_CONNECTION_KILLED',
  'ER_CON_COUNT_ERROR',
];
const BROKEN_SOCKET = ['ECONNRESET', 'EPIPE', 'ETIMEDOUT'];

interface DriverError {
  code?: string;
  message?: string;
  fatal?: boolean;
  driverError?: DriverError;
}

/** Whether the error says only that the database has gone away, and nothing about the work. */
export function isOutage(error: unknown): boolean {
  const { code = '', message = '', fatal, driverError } = (error ?? {}) as DriverError;
  return (
    fatal === true ||
    GONE.includes(code) ||
    (driverError !== undefined && BROKEN_SOCKET.includes(code)) ||
    message.includes('connection is in closed state')
  );
}
