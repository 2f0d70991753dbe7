export * from './files';
export * from './profiles';
export * from './scheduler';
export * from './sql';
