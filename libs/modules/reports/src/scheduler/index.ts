export * from './scheduler.module';
export { Recurrence } from './tasks/recurrence';
export { ResultDelivery, TaskKind } from './tasks/scheduled-task.entity';
export { ScheduledTasks } from './tasks/scheduled-tasks';
