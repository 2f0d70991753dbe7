export * from './writing.module';
