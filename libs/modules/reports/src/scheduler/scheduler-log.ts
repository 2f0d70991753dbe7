import { switchedLog } from '@carrel/core';

export const SCHEDULER_LOG = switchedLog(
  'SCHEDULER',
  'Task scheduler',
  'SchedulerLog',
  'scheduled tasks, and runs by hand',
);
