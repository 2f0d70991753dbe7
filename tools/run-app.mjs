// `node tools/run-app.mjs NAME [arguments]` bundles apps/NAME and the server, and runs the first.
import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { installIfNeeded } from './checkout.mjs';

installIfNeeded();
const { bundle } = await import('./bundle.mjs');
const [name] = process.argv.splice(2, 1);
const outfile = resolve(`node_modules/.cache/carrel-${name}.cjs`);
const [{ code }] = await Promise.all([
  bundle(`apps/${name}/src/main.ts`, { packages: 'external' }),
  name !== 'conformance' && import('./build-server.mjs'),
]);
// Moved into place whole, so that another run that starts meanwhile never reads half of it.
mkdirSync(dirname(outfile), { recursive: true });
writeFileSync(`${outfile}.${process.pid}`, code);
renameSync(`${outfile}.${process.pid}`, outfile);
await import(pathToFileURL(outfile).href);
