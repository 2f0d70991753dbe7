import { choicePreference, switchPreference } from '@carrel/core';

const group = 'Comments, tags and lists';

export const OPAC_COMMENTS = switchPreference(
  {
    name: 'OPACComments',
    group,
    description: 'Let patrons comment on titles, and show approved comments.',
  },
  true,
);

export const SHOW_REVIEWER = choicePreference(
  { name: 'ShowReviewer', group, description: "How much of its writer's name a comment shows." },
  'full',
  {
    none: 'No name',
    first: 'First name',
    surname: 'Surname',
    firstandinitial: 'First name and initial of the surname',
    full: 'Full name',
    username: 'Username',
  },
);

export const TAGS_ENABLED = switchPreference(
  { name: 'TagsEnabled', group, description: 'Let patrons tag titles, and show approved tags.' },
  true,
);

export const TAGS_MODERATION = switchPreference(
  {
    name: 'TagsModeration',
    group,
    description: 'Keep a new tag from the public until staff approve it.',
  },
  false,
);

export const TAGS_EXTERNAL_DICTIONARY = choicePreference(
  {
    name: 'TagsExternalDictionary',
    group,
    description: 'A new tag whose words are all in this dictionary needs no moderation.',
  },
  '',
  { '': 'None', en: 'English' },
);

export const OPAC_REPORT_PROBLEM = switchPreference(
  {
    name: 'OPACReportProblem',
    group,
    description: 'Let patrons report problems with the public catalogue.',
  },
  false,
);

export const OPAC_ALLOW_PUBLIC_LIST_CREATION = switchPreference(
  {
    name: 'OpacAllowPublicListCreation',
    group,
    description: 'Let patrons make public lists. Staff always may.',
  },
  true,
);

export const COMMUNITY_PREFERENCES = [
  OPAC_COMMENTS,
  SHOW_REVIEWER,
  TAGS_ENABLED,
  TAGS_MODERATION,
  TAGS_EXTERNAL_DICTIONARY,
  OPAC_REPORT_PROBLEM,
  OPAC_ALLOW_PUBLIC_LIST_CREATION,
];
