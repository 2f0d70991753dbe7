// `npm start`: installs and builds what is missing, then runs Carrel with the demo library.
import { join } from 'node:path';
import { become, buildIfNeeded, checkNodeVersion, installIfNeeded, root } from './checkout.mjs';

checkNodeVersion();
installIfNeeded();
buildIfNeeded();

if (!process.env.CARREL_DATA_DIR) process.env.CARREL_DATA_DIR = join(root, '.carrel');
become('dist/server/main.cjs', ['start', '--demo', ...process.argv.slice(2)]);
