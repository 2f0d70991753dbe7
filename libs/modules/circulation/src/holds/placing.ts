import { HoldAdmission } from './hold-admission';
import { HoldBatchRows } from './hold-batch-rows';
import { HoldPlacing } from './hold-placing';

export type { HoldWish } from './hold-admission';
export type { HoldRequest } from './hold-batch-rows';
export { HoldPlaceInput, wishOf } from './hold-placing';
export { HoldBatchRows, HoldPlacing };

/** What later modules place holds with. */
export const HOLD_PLACING_SERVICES = [HoldAdmission, HoldBatchRows, HoldPlacing];
