// `npm run schema` writes schema.graphql. With --check it fails instead if that file is out of
// date, or if the schema would break a program written against the last release.
import { buildSchema, findBreakingChanges } from 'graphql';
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';

const FILE = 'schema.graphql';
const run = (command, ...args) =>
  execFileSync(command, args, { encoding: 'utf8', maxBuffer: 1 << 26 });

function fail(...lines) {
  console.error(lines.join('\n'));
  process.exit(1);
}

function lastRelease() {
  const line = /^Last release: (?:none yet|.*commit `([0-9a-f]{7,40})`)/m.exec(
    readFileSync('docs/compatibility.md', 'utf8'),
  );
  if (!line)
    fail(
      'docs/compatibility.md must say "Last release: none yet" or "Last release: VERSION, commit `HASH`".',
    );
  return line[1];
}

run(process.execPath, 'tools/build-server.mjs');
const current = run(process.execPath, 'dist/server/main.cjs', 'schema');

if (!process.argv.includes('--check')) {
  writeFileSync(FILE, current);
} else {
  if (readFileSync(FILE, 'utf8') !== current) fail(`${FILE} is out of date. Run: npm run schema`);
  const commit = lastRelease();
  const released = commit && buildSchema(run('git', 'show', `${commit}:${FILE}`));
  const breaks = released ? findBreakingChanges(released, buildSchema(current)) : [];
  if (breaks.length > 0)
    fail(
      `These changes break release ${commit}:`,
      ...breaks.map(({ description }) => `- ${description}`),
    );
  console.log(
    `${FILE} is current${commit ? `, and keeps all of release ${commit}` : '. There is no release to compare it with'}.`,
  );
}
