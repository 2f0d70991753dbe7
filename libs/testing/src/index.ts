export * from './damage';
export * from './mutations';
export * from './running';
export * from './test-database';
export * from './test-library';
export * from './test-desk';
export * from './test-mail';
