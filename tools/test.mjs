// `npm test`: installs what is missing, then runs Jest with the arguments given.
import { become, checkNodeVersion, installIfNeeded, runStep } from './checkout.mjs';

checkNodeVersion();
installIfNeeded();
// Some tests run the real `carrel` command.
runStep('Building the server', process.execPath, ['tools/build-server.mjs']);

process.env.NODE_ENV = 'test';
become('node_modules/jest/bin/jest.js', process.argv.slice(2));
