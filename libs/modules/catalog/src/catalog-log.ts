import { type AuditModule, switchPreference } from '@carrel/core';

export const RECORD = 'record';
export const ITEM = 'item';

export const CATALOGUING_LOG_SWITCH = switchPreference(
  {
    name: 'CataloguingLog',
    group: 'Logs and undo',
    description: "Log changes to records and items. Undo doesn't need the log.",
  },
  true,
);

export const CATALOGUING_LOG: AuditModule = {
  name: 'CATALOGUING',
  label: 'Cataloguing',
  switch: CATALOGUING_LOG_SWITCH,
};
