// Bundles GraphiQL, so that the explorer asks no other host for anything.
import { build } from 'esbuild';

await build({
  entryPoints: ['main.ts', 'main.css', 'index.html'].map((name) => `apps/explorer/src/${name}`),
  outdir: 'dist/explorer/browser',
  bundle: true,
  minify: true,
  format: 'esm',
  loader: { '.html': 'copy' },
  define: { 'process.env.NODE_ENV': '"production"' },
  logLevel: 'error',
});
