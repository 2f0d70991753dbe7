import { OwnRecalls } from './own-recalls';
import { RecallAdmission } from './recall-admission';
import { RecallPlacing } from './recall-placing';
import { RecallStore } from './recall-store';
import { Recalls } from './recalls';
import { RecallsResolver } from './recalls.resolver';
import { ViewerRecallsResolver } from './viewer-recalls.resolver';

export const RECALL_SERVICES = [
  OwnRecalls,
  RecallAdmission,
  RecallPlacing,
  Recalls,
  RecallsResolver,
  RecallStore,
  ViewerRecallsResolver,
];
