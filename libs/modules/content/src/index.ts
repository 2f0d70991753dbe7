export * from './community';
export * from './publishing';
