const { availableParallelism } = require('node:os');
const swcOptions = require('./tools/swc.cjs');
const { paths } = require('./tsconfig.base.json').compilerOptions;

const onNode = {
  transform: {
    '\\.ts$': [
      '@swc/jest',
      { ...swcOptions, jsc: { ...swcOptions.jsc, baseUrl: __dirname, paths } },
    ],
    // Nest ships as ES modules only, so packages are turned into CommonJS too.
    '\\.m?js$': ['@swc/jest', { swcrc: false, isModule: 'unknown', jsc: { target: 'es2022' } }],
  },
  transformIgnorePatterns: [],
  resolver: '<rootDir>/tools/jest-resolver.cjs',
};

module.exports = {
  testTimeout: 300_000,
  // Tests spend much of their time waiting for MariaDB, so there are more workers than cores.
  maxWorkers: Math.min(4, availableParallelism() + 1),
  projects: [
    { ...onNode, displayName: 'formats', roots: ['<rootDir>/libs/formats'] },
    { ...onNode, displayName: 'embedded', roots: ['<rootDir>/libs/embedded'] },
    {
      ...onNode,
      displayName: 'server',
      roots: ['<rootDir>/apps/server', '<rootDir>/libs/core', '<rootDir>/libs/modules'],
      // Coverage is counted only in what Jest itself loads.
      ...(!process.argv.includes('--coverage') && { runtime: '<rootDir>/tools/jest-runtime.cjs' }),
      globalSetup: '<rootDir>/libs/testing/src/services-start.ts',
      globalTeardown: '<rootDir>/libs/testing/src/services-stop.ts',
    },
  ],
};
