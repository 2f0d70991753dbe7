import 'reflect-metadata';
import { runCommandLine } from './cli/command-line';

// Someone who pipes the output into `head` has what they wanted.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

void runCommandLine(process.argv).then((status) => {
  // Exit once the output is out, whatever timers the libraries still hold.
  process.stdout.write('', () => process.exit(status));
});
