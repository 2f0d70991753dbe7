import type { IconName } from '@carrel/web';
import {
  COMMENTS_LINK,
  CONCERNS_LINK,
  DISCHARGES_LINK,
  PROBLEMS_LINK,
  TAGS_LINK,
} from '../content/community/waiting';
import type { WaitingWorkQuery } from './generated/waiting-work';

/** A failed message stays failed unless it is resent, so old ones would be counted for ever. */
export const FAILED_MESSAGE_DAYS = 7;

/** Work of one kind, and the list that shows it. It has no count if it is not the viewer's. */
export interface Pile {
  label: string;
  icon: IconName;
  link: string;
  filter?: Record<string, string | number>;
  count?: number | null;
}

/** What has gone wrong while nobody was looking. */
export function failures(work: WaitingWorkQuery): Pile[] {
  const { failed, scheduledTasks, nightlyJobs, webhooks } = work;
  return [
    {
      label: $localize`Failed nightly jobs`,
      icon: 'schedule',
      link: '/scheduler',
      filter: { show: 'nightly' },
      count: nightlyJobs?.nodes.filter((job) => job.lastRunAt && job.changed === null).length,
    },
    {
      label: $localize`Failed scheduled tasks`,
      icon: 'schedule',
      link: '/scheduler',
      count: scheduledTasks?.nodes.filter(
        ({ isPaused, lastRun }) => !isPaused && lastRun?.outcome === 'FAILED',
      ).length,
    },
    {
      label: $localize`Failed messages`,
      icon: 'outbox',
      link: '/notices/outbox',
      filter: { state: 'FAILED', days: FAILED_MESSAGE_DAYS },
      count: failed?.totalCount,
    },
    {
      label: $localize`Failing webhooks`,
      icon: 'send',
      link: '/integrations/webhooks',
      // A delivery is never given up: one that was refused still waits, with an outcome.
      count: webhooks?.nodes.filter(
        ({ isPaused, lastDelivery }) =>
          !isPaused && lastDelivery?.state === 'PENDING' && lastDelivery.outcome,
      ).length,
    },
  ];
}

/** What waits at the desk and behind it. */
export function chores(work: WaitingWorkQuery, here: string): Pile[] {
  return [
    {
      label: $localize`Held imports`,
      icon: 'uploadFile',
      link: '/scheduler',
      count: work.scheduledTasks?.nodes.filter(
        ({ lastRun }) => lastRun?.outcome === 'HELD' && lastRun.batch?.state === 'PREVIEWED',
      ).length,
    },
    {
      label: $localize`Previews to decide on`,
      icon: 'stacks',
      link: '/batches',
      filter: { state: 'PREVIEWED' },
      count: work.batches?.totalCount,
    },
    {
      label: $localize`Messages that can't be sent`,
      icon: 'outbox',
      link: '/notices/outbox',
      filter: { state: 'PENDING' },
      count: work.deliveryStatus?.reduce((sum, it) => sum + (it.obstacle ? it.waiting : 0), 0),
    },
    {
      label: $localize`Letters to print`,
      icon: 'print',
      link: '/notices/outbox',
      filter: { state: 'PENDING', by: 'PRINT', from: here },
      count: work.letters?.totalCount,
    },
    {
      label: $localize`Recalls to take off the shelf`,
      icon: 'undo',
      link: '/circulation/recalls',
      filter: { 'recalls-table.status': 'clear', 'recalls-table.library': here },
      count: work.recalls?.totalCount,
    },
    {
      label: $localize`Open article requests`,
      icon: 'article',
      link: '/circulation/article-requests',
      count: work.articleRequests?.totalCount,
    },
    {
      label: $localize`New notes on loans`,
      icon: 'editNote',
      link: '/circulation/notes',
      filter: { status: 'unseen' },
      count: work.notedLoans?.totalCount,
    },
    {
      label: $localize`Suggestions to decide on`,
      icon: 'shoppingBasket',
      link: '/acquisitions/suggestions',
      filter: { status: 'PENDING' },
      count: work.purchaseSuggestions?.totalCount,
    },
    {
      label: $localize`Late orders`,
      icon: 'localShipping',
      link: '/acquisitions/orders',
      filter: { due: 'late' },
      count: work.orderLines?.totalCount,
    },
    {
      label: $localize`Late issues`,
      icon: 'article',
      link: '/serials/issues',
      filter: { due: 'late' },
      count: work.serialIssues?.totalCount,
    },
  ];
}

/** These are counted by `waitingCounts`, which the Tools page shares. */
export const MODERATION: Pile[] = [
  { link: COMMENTS_LINK, label: $localize`Comments to moderate`, icon: 'chat' },
  { link: TAGS_LINK, label: $localize`Tags to moderate`, icon: 'sell' },
  { link: PROBLEMS_LINK, label: $localize`New problem reports`, icon: 'flag' },
  {
    link: CONCERNS_LINK,
    label: $localize`Open catalogue concerns`,
    icon: 'menuBook',
    filter: { 'concerns.state': 'open' },
  },
  { link: DISCHARGES_LINK, label: $localize`Requests for a discharge`, icon: 'description' },
];
