// Bundles the server and the `carrel` command into one file. Packages stay in node_modules.
import { transformFile } from '@swc/core';
import { build } from 'esbuild';
import { chmodSync } from 'node:fs';
import swcOptions from './swc.cjs';

const outfile = 'dist/server/main.cjs';

await build({
  entryPoints: ['apps/server/src/main.ts'],
  tsconfig: 'apps/server/tsconfig.json',
  outfile,
  bundle: true,
  platform: 'node',
  format: 'cjs',
  packages: 'external',
  keepNames: true,
  banner: { js: '#!/usr/bin/env node' },
  plugins: [
    {
      name: 'swc',
      setup: (bundler) =>
        bundler.onLoad({ filter: /\.ts$/ }, async ({ path }) => ({
          contents: (await transformFile(path, swcOptions)).code,
        })),
    },
  ],
});
chmodSync(outfile, 0o755);
