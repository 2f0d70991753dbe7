// Builds the server and the `carrel` command.
import { bundle } from './bundle.mjs';

await bundle('apps/server/src/main.ts', 'dist/server/main.cjs');
