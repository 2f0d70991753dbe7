export * from './community/community-notices.module';
export * from './concerns/concern-notices.module';
export * from './discharges/discharge-documents.module';
export * from './receipts/account-receipts.module';
export * from './sending';
export * from './syntax';
export * from './two-factor/two-factor-notices.module';
export * from './writing';
