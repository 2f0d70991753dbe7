// Brings a checkout up to date for `npm start`, `npm test` and `prepare`. It runs before anything
// is installed, so it imports only Node's own modules.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import Module from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = dirname(dirname(fileURLToPath(import.meta.url)));

const BUILD_INPUTS = [
  'apps',
  'libs',
  'tools',
  'nx.json',
  'package.json',
  'package-lock.json',
  'schema.graphql',
  'tsconfig.base.json',
];
const NOT_BUILD_INPUT = /^(generated|node_modules|\..*|.*\.spec\.ts)$/;
const BUILD_STAMP = join(root, 'node_modules/.cache/carrel-build');

const TOOL_ENV = {
  // An outer `npm install -g` or `npm pack --dry-run` hands its flags down to us.
  npm_config_global: 'false',
  npm_config_location: 'project',
  npm_config_dry_run: 'false',
  npm_config_update_notifier: 'false',
  DO_NOT_TRACK: '1',
  NG_CLI_ANALYTICS: 'false',
  NX_NO_CLOUD: 'true',
  SCARF_ANALYTICS: 'false',
};

export function checkNodeVersion() {
  const needed = readJson('package.json').engines.node.replace('>=', '');
  if (process.versions.node.localeCompare(needed, 'en', { numeric: true }) < 0) {
    fail(`Carrel needs Node ${needed} or later, and this is ${process.versions.node}.`);
  }
}

export function installIfNeeded() {
  if (isInstalled()) return;
  // Without --ignore-scripts, npm would run `prepare`, which builds.
  runStep('Installing packages', 'npm', ['ci', '--ignore-scripts', '--include=dev']);
}

/** Nx would skip a needless build too, but takes seconds to find that out. */
export function buildIfNeeded() {
  const inputs = fingerprint(BUILD_INPUTS);
  const stamp = () => `${inputs} ${fingerprint(['dist'])}`;
  if (existsSync(BUILD_STAMP) && readFileSync(BUILD_STAMP, 'utf8') === stamp()) return;
  runStep('Building Carrel', 'npm', ['run', 'build']);
  mkdirSync(dirname(BUILD_STAMP), { recursive: true });
  writeFileSync(BUILD_STAMP, stamp());
}

/** Says what it is doing, and shows the tool's own output only if it fails. */
export function runStep(doing, command, args) {
  console.error(`${doing}…`);
  const { status, error, stdout, stderr } = spawnSync(command, args, {
    cwd: root,
    env: { ...process.env, ...TOOL_ENV },
    stdio: ['ignore', 'pipe', 'pipe'],
    encoding: 'utf8',
    maxBuffer: Infinity,
    shell: process.platform === 'win32' && command === 'npm', // There, npm is a batch file.
  });
  if (status === 0) return;
  console.error(error ? error.message : stdout + stderr);
  fail(`${doing} failed: see the output of "${[command, ...args].join(' ')}" above.`);
}

/** Runs a script in this process, so that signals and the exit status need no passing on. */
export function become(script, args) {
  process.argv = [process.execPath, join(root, script), ...args];
  Module.runMain();
}

/** Compares versions and not dates, because git touches the lock without changing it. */
function isInstalled() {
  const record = 'node_modules/.package-lock.json'; // npm writes it when an install is complete.
  if (!existsSync(join(root, record))) return false;
  const installed = readJson(record).packages;
  return Object.entries(readJson('package-lock.json').packages).every(([path, wanted]) =>
    installed[path]
      ? installed[path].version === wanted.version
      : path === '' || wanted.optional || wanted.devOptional,
  );
}

function fingerprint(paths) {
  const hash = createHash('sha1');
  const add = (folder, isWanted) => {
    for (const entry of readdirSync(join(root, folder), { withFileTypes: true })) {
      if (!isWanted(entry.name)) continue;
      const path = join(folder, entry.name);
      if (entry.isDirectory()) add(path, (name) => !NOT_BUILD_INPUT.test(name));
      if (entry.isFile()) hash.update(`${path}\0`).update(readFileSync(join(root, path)));
    }
  };
  add('.', (name) => paths.includes(name));
  return hash.digest('hex');
}

function readJson(path) {
  return JSON.parse(readFileSync(join(root, path), 'utf8'));
}

function fail(message) {
  console.error(message);
  process.exit(1);
}
