export const CITATION = [
  { name: 'articleTitle', label: $localize`Title of the article` },
  { name: 'author', label: $localize`Author` },
  { name: 'volume', label: $localize`Volume` },
  { name: 'issue', label: $localize`Issue` },
  { name: 'issueDate', label: $localize`Date` },
  { name: 'pages', label: $localize`Pages` },
  { name: 'chapters', label: $localize`Chapters` },
] as const;

export const FORMATS = { PHOTOCOPY: $localize`Photocopy`, SCAN: $localize`Scan` };
