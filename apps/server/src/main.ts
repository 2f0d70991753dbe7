import 'reflect-metadata';
import { setFlagsFromString } from 'node:v8';
import { runCommandLine } from './cli/command-line';

// On a machine with much memory, V8 lets garbage reach three times the live heap, which doubles
// what a large import takes.
setFlagsFromString('--heap-growing-percent=50');

// Someone who pipes the output into `head` has what they wanted.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

void runCommandLine(process.argv).then((status) => {
  // Exit once the output is out, whatever timers the libraries still hold.
  process.stdout.write('', () => process.exit(status));
});
