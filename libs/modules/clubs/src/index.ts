export * from './clubs.module';
