// Builds the server and the `carrel` command. Loading its packages' 1,500 files one by one would
// take two seconds at every start, so they are bundled too.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { bundle } from './bundle.mjs';

const FOLDER = 'dist/server';

/** Native code, and what reads files of its own or is loaded only when it is needed. */
const LEFT_IN_NODE_MODULES = [
  'bcrypt',
  'sharp',
  'bwip-js',
  'fontkit',
  'unzipper',
  'dictionary-en',
  'jquery',
];
/** Nest would load these if they were installed and asked for. */
const NOT_INSTALLED = [
  '@apollo/gateway',
  '@apollo/subgraph',
  '@as-integrations/fastify',
  '@nestjs/microservices',
  '@nestjs/websockets',
  'class-transformer',
  'class-validator',
  'ts-morph',
];

function licencesOf(inputs) {
  const folders = new Set(
    inputs.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []),
  );
  return [...folders].sort().map((folder) => {
    const { name, version, license } = JSON.parse(
      readFileSync(join(folder, 'package.json'), 'utf8'),
    );
    const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice|copying)/i.test(file));
    const texts = files.map((file) => readFileSync(join(folder, file), 'utf8'));
    return [`== ${name} ${version} (${license})`, ...texts].join('\n\n');
  });
}

/** A single letter past Latin-1 would make V8 keep the whole source at two bytes a character. */
function inAscii(code) {
  const escaped = (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return code.replace(/(?<!\\)[\u0080-\uffff]/g, escaped);
}

const bundled = await bundle('apps/server/src/main.ts', {
  external: [...LEFT_IN_NODE_MODULES, ...NOT_INSTALLED],
  define: { 'import.meta.url': '__filename' },
  // A script with saved bytecode can't use import().
  supported: { 'dynamic-import': false },
  legalComments: 'none',
});

const code = inAscii(bundled.code);

// V8 would take stale bytecode for any source of the same length, so both are named for the source.
const name = `carrel-${createHash('sha256').update(code).digest('hex').slice(0, 12)}`;
const launcher = readFileSync('tools/launcher.cjs', 'utf8').replaceAll('BUNDLE_NAME', name);
const draft = join(FOLDER, 'draft.cjs');
mkdirSync(FOLDER, { recursive: true });
if (!readdirSync(FOLDER).includes(`${name}.bytecode`)) {
  writeFileSync(join(FOLDER, `${name}.cjs`), code);
  writeFileSync(draft, launcher);
  const env = { ...process.env, CARREL_SAVES_BYTECODE: '1' };
  execFileSync(process.execPath, [draft, '--version'], {
    env,
    stdio: ['ignore', 'ignore', 'inherit'],
  });
  rmSync(draft);
}
// Moved into place whole and last, so that a command that starts meanwhile finds all it needs.
writeFileSync(draft, launcher, { mode: 0o755 });
renameSync(draft, join(FOLDER, 'main.cjs'));
writeFileSync(join(FOLDER, '3rdpartylicenses.txt'), licencesOf(bundled.inputs).join('\n\n'));
for (const file of readdirSync(FOLDER))
  if (file.startsWith('carrel-') && !file.startsWith(name)) rmSync(join(FOLDER, file));
