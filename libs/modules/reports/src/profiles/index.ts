export * from './csv-profiles.module';
