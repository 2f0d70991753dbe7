import { transformFile } from '@swc/core';
import { build } from 'esbuild';
import swcOptions from './swc.cjs';

// GraphQL types and migrations go by their classes' names, so names are kept. But esbuild then also
// names every closure as it is made, which costs an import a tenth of its time. Those are spared.
function withoutClosureNames(code) {
  return code
    .replace('var __name = ', 'var __unnamed = (closure) => closure;\n$&')
    .replaceAll('/* @__PURE__ */ __name(', '__unnamed(');
}

/** Gives a Node program and our libraries as one script, and the files that went into it. */
export async function bundle(entryPoint, options) {
  const { outputFiles, metafile } = await build({
    entryPoints: [entryPoint],
    tsconfig: 'apps/server/tsconfig.json',
    write: false,
    bundle: true,
    platform: 'node',
    format: 'cjs',
    metafile: true,
    keepNames: true,
    ...options,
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
  return { code: withoutClosureNames(outputFiles[0].text), inputs: Object.keys(metafile.inputs) };
}
