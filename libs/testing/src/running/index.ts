// Drives Carrel from outside, as its users do. The benchmark shares this with the tests.
export * from './client';
export * from './processes';
export * from './koha-dump';
export * from './authenticator';
export * from './seeded';
export * from './real-day';
export * from './screen-operations';
