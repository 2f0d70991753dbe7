import { type KohaView, localTime, nullColumns } from '@carrel/core';

export const WRITING_VIEWS: KohaView[] = [
  {
    name: 'letter',
    from: 'notice JOIN notice_template ON notice_id = notice.id',
    columns: {
      id: 'notice_template.id',
      module: 'module',
      code: 'code',
      branchcode: "COALESCE(library_code, '')",
      name: 'name',
      is_html: 'is_html',
      title: 'subject',
      content: 'body',
      message_transport_type: 'LOWER(transport)',
      lang: 'language',
      updated_on: localTime('updated_at'),
      ...nullColumns('style'),
    },
  },
];
