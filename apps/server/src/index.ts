export { createApplication } from './application';
export { schemaText } from './cli/schema-command';
export { addDemoSettings, loadDemoIfEmpty } from './demo/demo-library';
export { serve } from './http/serve';
