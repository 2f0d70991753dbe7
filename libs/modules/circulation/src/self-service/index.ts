import { OwnHistory } from './own-history';
import { OwnHolds } from './own-holds';
import { OwnLoans } from './own-loans';
import { ViewerHoldsResolver } from './viewer-holds.resolver';
import { ViewerLoansResolver } from './viewer-loans.resolver';
import { ViewerStandingResolver } from './viewer-standing.resolver';

export { SELF_SERVICE_PREFERENCES } from './preferences';

export const SELF_SERVICES = [
  OwnHistory,
  OwnHolds,
  OwnLoans,
  ViewerHoldsResolver,
  ViewerLoansResolver,
  ViewerStandingResolver,
];
