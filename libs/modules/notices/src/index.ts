export * from './community/community-notices.module';
export * from './receipts/account-receipts.module';
export * from './sending';
export * from './syntax';
export * from './writing';
