import type { GuardedPreference } from '@carrel/admin';
import {
  type AuditModule,
  switchedLog,
  choicePreference,
  choicesPreference,
  numberPreference,
  type Preference,
  PreferenceKind,
  switchPreference,
  textPreference,
} from '@carrel/core';

const group = 'News and pages';

function note(name: string, description: string): Preference<string> {
  const text = textPreference({ name, group, description }, { initial: '', maxLength: 50_000 });
  return { ...text, kind: PreferenceKind.NOTE };
}

/** Whoever sets it can act as, or mislead, anyone who opens a page. */
function pageCode(name: string, description: string): GuardedPreference<string> {
  const preference = note(name, `${description} Only a superlibrarian can change it.`);
  return { ...preference, needs: 'superlibrarian' };
}

export const CONTENT_EDITOR = choicePreference(
  {
    name: 'AdditionalContentsEditor',
    group,
    description: 'The editor in which news, HTML customisations and pages open.',
  },
  'tinymce',
  { tinymce: 'The visual editor', codemirror: 'The HTML editor' },
);

export const NEWS_AUTHOR_DISPLAY = choicePreference(
  { name: 'NewsAuthorDisplay', group, description: 'Where news names the person who wrote it.' },
  'none',
  { none: 'Nowhere', opac: 'In the public catalogue', staff: 'In the console', both: 'In both' },
);

export const NEWS_LIBRARY_SELECT = switchPreference(
  {
    name: 'OpacNewsLibrarySelect',
    group,
    description: "Let anyone choose which library's news to read in the public catalogue.",
  },
  false,
);

export const VISITORS_LIBRARY: GuardedPreference<string> = {
  ...textPreference(
    {
      name: 'OPAC_BRANCH_DEFAULT',
      group,
      description:
        'The code of the library whose news, HTML customisations and pages are shown to people who are not signed in.',
    },
    // Koha takes it from the web server's environment.
    { initial: process.env['OPAC_BRANCH_DEFAULT'] ?? '', maxLength: 10 },
  ),
  namesLibrary: true,
};

export const QUOTE_OF_THE_DAY = choicesPreference(
  { name: 'QuoteOfTheDay', group, description: 'The home pages that show a quote of the day.' },
  [],
  { intranet: 'The console', opac: 'The public catalogue' },
);

export const STAFF_BLOCK_PREFERENCES = [
  note('IntranetNav', "HTML, such as a list of links, shown below the console's menu."),
  note('IntranetmainUserBlock', "HTML shown on the console's home page."),
];

export const CUSTOM_CODE = {
  opac: {
    script: pageCode('OPACUserJS', 'JavaScript that runs in the public catalogue, with jQuery.'),
    styles: pageCode('OPACUserCSS', 'CSS rules for the public catalogue.'),
  },
  staff: {
    script: pageCode('IntranetUserJS', 'JavaScript that runs in the console, with jQuery.'),
    styles: pageCode('IntranetUserCSS', 'CSS rules for the console.'),
  },
};

export const TEMPORARY_FILE_DAYS = numberPreference(
  {
    name: 'UploadPurgeTemporaryFilesDays',
    group,
    description: 'Days after which an uploaded file that has no category is deleted.',
  },
  { initial: 7, min: 1, max: 3650 },
);

const LOGS_NEWS = switchPreference(
  {
    name: 'NewsLog',
    group: 'Logs and undo',
    description: 'Log changes to news, HTML customisations, pages and quotes.',
  },
  true,
);

export const NEWS_LOG: AuditModule = { name: 'NEWS', label: 'News and pages', switch: LOGS_NEWS };
export const UPLOADS_LOG = switchedLog('UPLOADS', 'Uploads', 'UploadsLog', 'uploaded files');

export const PUBLISHING_PREFERENCES: Preference[] = [
  CONTENT_EDITOR,
  NEWS_AUTHOR_DISPLAY,
  NEWS_LIBRARY_SELECT,
  VISITORS_LIBRARY,
  QUOTE_OF_THE_DAY,
  ...STAFF_BLOCK_PREFERENCES,
  ...Object.values(CUSTOM_CODE).flatMap(({ script, styles }) => [script, styles]),
  TEMPORARY_FILE_DAYS,
  LOGS_NEWS,
];
