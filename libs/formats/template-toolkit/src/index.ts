export * from './budget';
export * from './errors';
export * from './markup';
