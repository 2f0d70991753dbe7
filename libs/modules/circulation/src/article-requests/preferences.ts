import {
  choicesPreference,
  numberPreference,
  switchPreference,
  workflowPreference,
} from '@carrel/core';

const group = 'Article requests';

export const ARTICLE_REQUESTS = workflowPreference({
  name: 'ArticleRequests',
  group,
  description: 'Patrons may ask for a photocopy or a scan of an article or a chapter.',
});

export const ARTICLE_FORMATS = choicesPreference(
  {
    name: 'ArticleRequestsSupportedFormats',
    group,
    description: 'What the library supplies. With none chosen, photocopies.',
  },
  ['PHOTOCOPY'],
  { PHOTOCOPY: 'Photocopies', SCAN: 'Scans' },
);

export const MANDATORY_ARTICLE_FIELDS = choicesPreference(
  {
    name: 'ArticleRequestsMandatoryFields',
    group,
    description: 'What a request must say. It always needs something to find the article by.',
  },
  [],
  {
    title: 'Title',
    author: 'Author',
    volume: 'Volume',
    issue: 'Issue',
    date: 'Date',
    pages: 'Pages',
    chapters: 'Chapters',
  },
);

export const OPEN_ARTICLE_REQUESTS = numberPreference(
  {
    name: 'OpenArticleRequestsLimit',
    group,
    description: 'How many open article requests a patron may have.',
  },
  { initial: 10, min: 0, max: 1000 },
);

export const ARTICLE_REQUESTS_LOG = switchPreference(
  {
    name: 'ArticleRequestsLog',
    group: 'Logs and undo',
    description: 'Log changes to article requests.',
  },
  true,
);

export const ARTICLE_REQUEST_PREFERENCES = [
  ARTICLE_REQUESTS,
  ARTICLE_FORMATS,
  MANDATORY_ARTICLE_FIELDS,
  OPEN_ARTICLE_REQUESTS,
  ARTICLE_REQUESTS_LOG,
];
