import { connect } from 'node:net';
import type { Daemon, Log } from './daemon';
import { socketPath, type DataFolder } from './folders';
import { findProgram, REDIS } from './programs';

export function redis(folder: DataFolder, log: Log): Daemon {
  const socket = socketPath(folder, 'redis');
  return {
    name: 'Redis',
    url: `redis://localhost?path=${encodeURIComponent(socket)}`,
    prepare: async () => ({
      ...(await findProgram(REDIS, log)),
      args: [
        ...['--port', '0', '--unixsocket', socket, '--unixsocketperm', '700'],
        // Redis is only a doorbell: all that matters is in the database.
        ...['--save', '', '--appendonly', 'no'],
      ],
    }),
    answers: async () => (await send(socket, 'PING')).startsWith('+PONG'),
    askToStop: async () => {
      await send(socket, 'SHUTDOWN NOSAVE');
    },
  };
}

/** The reply, which is empty if nobody gave one. */
function send(socket: string, command: string): Promise<string> {
  return new Promise((resolve) => {
    const connection = connect(socket);
    const finish = (reply = ''): void => {
      connection.destroy();
      resolve(reply);
    };
    connection
      .setTimeout(5000, finish)
      .on('data', (reply) => finish(reply.toString()))
      .on('error', () => finish())
      .on('close', () => finish())
      .write(`${command}\r\n`);
  });
}
