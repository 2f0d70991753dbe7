import { HistoryForgetters } from './history-forgetters';

export * from './history-forgetters';

export const PRIVACY_SERVICES = [HistoryForgetters];
