export * from './card-creator.module';
