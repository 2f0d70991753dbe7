export * from './community';
export * from './concerns';
export * from './publishing';
