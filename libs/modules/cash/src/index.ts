export { AccountPrivacy } from './accounts/account-privacy';
export { Accounts } from './accounts/accounts';
export * from './accounts/ledger';
export * from './cash.module';
