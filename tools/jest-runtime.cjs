// Jest loads every module anew for each test file, in a sandbox whose globals are slow. For the whole
// server that takes seconds a file. This runtime leaves only the test file in the sandbox: Node itself
// loads what that imports, once for each worker. So `jest.mock` has no effect, and no test uses it.
const { default: Runtime } = require('jest-runtime');
const { createRequire, isBuiltin } = require('node:module');

/** The map of each file that this worker has loaded, so that a stack gives true line numbers. */
const sourceMaps = new Map();

module.exports = class SharedModulesRuntime extends Runtime {
  constructor(config, environment, resolver, transformer, ...rest) {
    super(config, environment, resolver, transformer, ...rest);
    for (const [path, map] of sourceMaps) this.getSourceMaps().set(path, map);
    require.extensions['.ts'] = (loaded, path) => {
      const { code, sourceMapPath } = transformer.transform(path, { instrument: false });
      for (const maps of [sourceMaps, this.getSourceMaps()]) maps.set(path, sourceMapPath);
      loaded._compile(code, path);
    };
  }

  requireModuleOrMock(from, name) {
    const isShared = from.endsWith('.spec.ts') && !isBuiltin(name);
    return isShared ? createRequire(from)(name) : super.requireModuleOrMock(from, name);
  }
};
