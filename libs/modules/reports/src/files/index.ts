export * from './server-files.module';
