export * from './dump';
export { readDump } from './read-dump';
