import { numberPreference, switchPreference, workflowPreference } from '@carrel/core';

const group = 'Recalls';

export const USE_RECALLS = workflowPreference({
  name: 'UseRecalls',
  group,
  description: 'Patrons may recall what is on loan to someone else, which shortens that loan.',
});

export const RECALL_DUE_DAYS = numberPreference(
  {
    name: 'RecallDueDateInterval',
    group,
    description: 'Days that a borrower has to return a recalled item, counted as for a loan.',
  },
  { initial: 5, min: 0, max: 365 },
);

export const RECALL_PICKUP_DAYS = numberPreference(
  {
    name: 'RecallsMaxPickUpDelay',
    group,
    description:
      'Days for which a recalled item waits. A last day that is closed moves to the next open one.',
  },
  { initial: 7, min: 0, max: 365 },
);

export const RECALLS_ALLOWED = numberPreference(
  { name: 'RecallsAllowed', group, description: 'How many open recalls a patron may have.' },
  { initial: 3, min: 0, max: 1000 },
);

export const RECALLS_LOG = switchPreference(
  { name: 'RecallsLog', group: 'Logs and undo', description: 'Log changes to recalls.' },
  true,
);

export const RECALL_PREFERENCES = [
  USE_RECALLS,
  RECALL_DUE_DAYS,
  RECALL_PICKUP_DAYS,
  RECALLS_ALLOWED,
  RECALLS_LOG,
];
