export { ChangeSubject } from './changes/change';
export * from './other-systems.module';
export * from './plugins/plugins.module';
export { ApiTokens } from './tokens/api-tokens';
export { stateOf as tokenStateOf } from './tokens/token-rules';
export { Webhooks } from './webhooks/webhooks';
