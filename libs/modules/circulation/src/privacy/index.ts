import { HistoryAnonymisation } from './history-anonymisation';
import { HistoryAnonymisationResolver } from './history-anonymisation.resolver';
import { HistoryEraser } from './history-eraser';
import { HistoryForgetters } from './history-forgetters';
import { HistoryKeeping } from './history-keeping';

export { HistoryAnonymisation };
export * from './history-forgetters';

export const PRIVACY_SERVICES = [
  HistoryAnonymisation,
  HistoryAnonymisationResolver,
  HistoryEraser,
  HistoryForgetters,
  HistoryKeeping,
];
