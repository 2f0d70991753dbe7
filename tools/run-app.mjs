// `node tools/run-app.mjs NAME [arguments]` bundles apps/NAME and the server, and runs the first.
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { installIfNeeded } from './checkout.mjs';

installIfNeeded();
const { bundle } = await import('./bundle.mjs');

const [name] = process.argv.splice(2, 1);
const outfile = `node_modules/.cache/carrel-${name}.cjs`;
await Promise.all([import('./build-server.mjs'), bundle(`apps/${name}/src/main.ts`, outfile)]);
await import(pathToFileURL(resolve(outfile)).href);
