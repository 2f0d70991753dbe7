import { type AuditModule, switchedLog } from '@carrel/core';

/** It has no switch, since it records money. */
export const ACQUISITIONS_LOG: AuditModule = { name: 'ACQUISITIONS', label: 'Acquisitions' };

export const SERIALS_LOG = switchedLog(
  'SERIAL',
  'Serials',
  'SubscriptionLog',
  'subscriptions and their issues',
);

export const SUGGESTIONS_LOG = switchedLog(
  'SUGGESTION',
  'Purchase suggestions',
  'SuggestionsLog',
  'the status of purchase suggestions',
);
