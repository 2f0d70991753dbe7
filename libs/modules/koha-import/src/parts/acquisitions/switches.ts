import { USE_ACQUISITIONS, USE_SERIALS } from '@carrel/acquisitions';
import type { Part } from '../../moving/move';

/** Koha has no switches for these two, so they are on for a library that has used them. */
export const ACQUISITION_SWITCHES: Part = {
  step: 'Preferences',
  reads: [],
  async bring({ koha, services, tx }) {
    if (koha.count('aqbasket') > 0) await services.preferences.store(tx, USE_ACQUISITIONS, '1');
    if (koha.count('subscription') > 0) await services.preferences.store(tx, USE_SERIALS, '1');
  },
};
