export * from './running';
export * from './test-library';
