import { transformFile } from '@swc/core';
import { build } from 'esbuild';
import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import swcOptions from './swc.cjs';

// GraphQL types and migrations go by their classes' names, so names are kept. But esbuild then also
// names every closure as it is made, which costs an import a tenth of its time. Those are spared.
function withoutClosureNames(code) {
  return code.replace('var __name = (target, value) =>', '$& !target.prototype ? target :');
}

/** Bundles a Node program and our libraries into one file. Packages stay in node_modules. */
export async function bundle(entryPoint, outfile) {
  const { outputFiles } = await build({
    entryPoints: [entryPoint],
    tsconfig: 'apps/server/tsconfig.json',
    write: false,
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
  // Moved into place whole, so that a command that starts meanwhile never reads half of it.
  const draft = `${outfile}.${process.pid}`;
  mkdirSync(dirname(outfile), { recursive: true });
  writeFileSync(draft, withoutClosureNames(outputFiles[0].text), { mode: 0o755 });
  renameSync(draft, outfile);
}
