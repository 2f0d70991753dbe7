import { type KohaView, localTime } from '@carrel/core';
import { DischargeLetters } from './discharge-letters';
import { Discharges } from './discharges';
import { DischargesResolver } from './discharges.resolver';

export type { DischargeRow } from './discharge-letters';
export { Discharge } from './discharge.entity';
export { USE_DISCHARGE } from './discharges';
export { DischargesController } from './discharges.controller';
export { DischargeLetters, Discharges };

export const DISCHARGE_SERVICES = [DischargeLetters, Discharges, DischargesResolver];

export const DISCHARGE_VIEW: KohaView = {
  name: 'discharges',
  from: 'discharge',
  columns: {
    discharge_id: 'id',
    borrower: 'patron_id',
    needed: localTime('requested_at'),
    validated: localTime('granted_at'),
  },
};
