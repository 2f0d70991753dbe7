// `npm run bench`: builds the server and the benchmark, and runs the one against the other.
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import './build-server.mjs';
import { bundle } from './bundle.mjs';

const outfile = 'node_modules/.cache/carrel-bench.cjs';

await bundle('apps/bench/src/main.ts', outfile);
await import(pathToFileURL(resolve(outfile)).href);
