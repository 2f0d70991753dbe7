import { HoldPlacing } from './hold-placing';

export { HoldPlacing };

/** What later modules place holds with. */
export const HOLD_PLACING_SERVICES = [HoldPlacing];
