export * from './sending.module';
