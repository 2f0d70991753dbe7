#!/usr/bin/env node
// The `carrel` command. It runs the bundle with the bytecode that the build saved, which spares
// most of a start. Another version of Node turns that down, and compiles the bundle as usual.
const { readFileSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { setFlagsFromString } = require('node:v8');
const { Script } = require('node:vm');

// On a machine with much memory, V8 lets garbage reach three times the live heap, which doubles
// what a large import takes. Bytecode is tied to V8's flags, so this comes first.
setFlagsFromString('--heap-growing-percent=50');

const filename = join(__dirname, 'BUNDLE_NAME.cjs');
const bytecode = join(__dirname, 'BUNDLE_NAME.bytecode');
const isBuilding = process.env.CARREL_SAVES_BYTECODE === '1';

const script = new Script(
  `(function (require, __filename, __dirname) {${readFileSync(filename, 'utf8')}\n})`,
  {
    filename,
    cachedData: isBuilding ? undefined : readFileSync(bytecode),
  },
);
// At the end, so that it has the functions that a start calls.
if (isBuilding) process.on('exit', () => writeFileSync(bytecode, script.createCachedData()));
script.runInThisContext()(require, filename, __dirname);
