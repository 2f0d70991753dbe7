import { type KohaView, localTime, sqlCase } from '@carrel/core';

const CATEGORIES = { NEWS: 'news', BLOCK: 'html_customizations', PAGE: 'pages' };

export const PUBLISHING_VIEWS: KohaView[] = [
  {
    name: 'additional_contents',
    from: 'content_entry',
    columns: {
      id: 'id',
      category: sqlCase('kind', CATEGORIES),
      code: 'code',
      location: 'location',
      branchcode: 'library_code',
      published_on: 'published_on',
      updated_on: localTime('updated_at'),
      expirationdate: 'expires_on',
      number: 'position',
      borrowernumber: 'author_id',
    },
  },
  {
    name: 'additional_contents_localizations',
    from: 'content_text',
    columns: {
      id: 'id',
      additional_content_id: 'entry_id',
      title: 'title',
      content: 'source',
      lang: 'language',
      updated_on: `(SELECT ${localTime('updated_at')} FROM content_entry WHERE content_entry.id = entry_id)`,
    },
  },
  {
    name: 'opac_news',
    from: 'content_entry JOIN content_text ON entry_id = content_entry.id',
    where: "kind = 'NEWS'",
    columns: {
      idnew: 'content_text.id',
      branchcode: 'library_code',
      title: 'content_text.title',
      content: 'source',
      // In this older table, the language also says where the news is shown.
      lang: sqlCase(
        'location',
        { staff_only: 'koha', slip: 'slip', staff_and_opac: '' },
        'language',
      ),
      timestamp: 'published_on',
      published_on: 'published_on',
      updated_on: localTime('updated_at'),
      expirationdate: 'expires_on',
      number: 'position',
      borrowernumber: 'author_id',
    },
  },
  {
    name: 'quotes',
    from: 'quote',
    columns: { id: 'id', source: 'source', text: 'text', timestamp: 'shown_on' },
  },
  {
    name: 'uploaded_files',
    from: 'stored_file',
    columns: {
      id: 'id',
      hashvalue: 'hash',
      filename: 'name',
      dir: 'NULL',
      filesize: 'size',
      dtcreated: localTime('created_at'),
      uploadcategorycode: 'category',
      owner: 'owner_id',
      public: 'is_public',
      permanent: '(category IS NOT NULL)',
    },
  },
];
