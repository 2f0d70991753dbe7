// Nest and TypeORM read decorator metadata, which esbuild can't emit. The build and Jest both
// pass the server's TypeScript through SWC with these options.
module.exports = {
  swcrc: false,
  jsc: {
    target: 'es2022',
    keepClassNames: true,
    parser: { syntax: 'typescript', decorators: true },
    transform: { legacyDecorator: true, decoratorMetadata: true, useDefineForClassFields: false },
  },
};
