import { type KohaView, localTime, nullColumns } from '@carrel/core';

export const CONCERN_VIEWS: KohaView[] = [
  {
    name: 'tickets',
    from: 'catalog_concern',
    columns: {
      id: 'id',
      source: "'catalog'",
      reporter_id: 'patron_id',
      reported_date: localTime('reported_at'),
      title: 'subject',
      body: 'message',
      resolver_id: 'resolver_id',
      resolved_date: localTime('resolved_at'),
      biblio_id: 'record_id',
      ...nullColumns('status assignee_id'),
    },
  },
  {
    name: 'ticket_updates',
    from: 'catalog_concern_reply',
    columns: {
      id: 'id',
      ticket_id: 'concern_id',
      user_id: 'author_id',
      public: 'is_for_reporter',
      date: localTime('written_at'),
      message: 'message',
      ...nullColumns('status assignee_id'),
    },
  },
];
