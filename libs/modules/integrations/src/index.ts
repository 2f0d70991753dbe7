export * from './plugins/plugins.module';
