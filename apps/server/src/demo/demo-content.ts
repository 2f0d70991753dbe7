import { AUTHORISED_VALUE_TABLE, PreferenceEditor } from '@carrel/admin';
import { ContentEntries, ContentKind, Quotes, StoredFiles } from '@carrel/content';
import { addDays, Clock, RecordEditor, type Transaction, Uploads } from '@carrel/core';
import type { INestApplicationContext } from '@nestjs/common';
import { demand } from '../cli/command';

interface DemoEntry {
  location: string;
  title: string;
  source: string;
  code?: string;
  libraryCode?: string;
  /** Days from today. */
  from?: number;
  to?: number;
  french?: { title: string; source: string };
}

const NEWS: DemoEntry[] = [
  {
    location: 'staff_and_opac',
    title: 'The seed library is open',
    from: -1,
    source:
      '<p>Borrow beans, sweet peas and forty other kinds of seed from the old card catalogue at Centerville. Grow them, and bring a few seeds back at harvest. <strong>They are never overdue.</strong></p>',
    french: {
      title: 'La grainothèque est ouverte',
      source:
        '<p>Empruntez des haricots, des pois de senteur et quarante autres variétés à Centerville, et rapportez quelques graines après la récolte.</p>',
    },
  },
  {
    location: 'opac_only',
    title: 'Late opening on Thursdays',
    from: -6,
    to: 60,
    source:
      '<p>All three libraries now stay open until eight on Thursdays, with tea in the reading room from six. See our <a href="/pages/about">opening hours</a>.</p>',
  },
  {
    location: 'opac_only',
    title: 'Story time at Midway',
    libraryCode: 'MPL',
    from: -3,
    source: '<p>Saturdays at ten, for ages three to six. Bring a cushion and a grown-up.</p>',
  },
  {
    location: 'staff_only',
    title: 'The van comes earlier on Fridays',
    from: -2,
    source:
      '<p>Have the transfer crates at the back door by <strong>9:30</strong>. The <a href="/staff/content/view/closing-up">closing checklist</a> has been updated.</p>',
  },
  { location: 'slip', title: 'Late opening', source: '<p>We are open until 8 on Thursdays.</p>' },
  {
    location: 'opac_only',
    title: 'Book sale this weekend',
    from: 20,
    to: 27,
    source: '<p>Fill a bag for five dollars.</p>',
  },
  {
    location: 'staff_and_opac',
    title: 'The lift is being repaired',
    from: -40,
    to: -30,
    source: '<p>Ask at the desk, and we will fetch anything from upstairs.</p>',
  },
];

const libraryInfo = (libraryCode: string, text: string): DemoEntry => ({
  location: 'OpacLibraryInfo',
  libraryCode,
  title: `About ${libraryCode}`,
  source: `<p>${text}</p>`,
});

const BLOCKS: DemoEntry[] = [
  {
    location: 'OpacMainUserBlock',
    title: 'Welcome',
    source:
      '<h2>One card, three libraries</h2><p>Borrow at any branch and return at any other. Place a hold here, and we will bring it to the library nearest you, free of charge.</p>',
  },
  {
    location: 'ArticleRequestsDisclaimerText',
    title: 'Copyright',
    source:
      '<h2>For study only</h2><p>A copy is for your own study or research. Please do not pass it on or publish it.</p>',
  },
  {
    location: 'SCOMainUserBlock',
    title: 'Borrowing at the kiosk',
    source:
      '<h2>Borrow without queuing</h2><p>Hold your card under the red light, and then each book in turn.</p>',
  },
  {
    location: 'SelfCheckHelpMessage',
    title: 'Help at the kiosk',
    source: '<p>If you get stuck, ring the brass bell and someone will come.</p>',
  },
  {
    location: 'SelfCheckInMainUserBlock',
    title: 'Returning at the kiosk',
    source:
      '<h2>Thank you for bringing it back</h2><p>Returns go on the trolley. Whatever is for staff goes in the red box.</p>',
  },
  {
    location: 'OpacNav',
    title: 'Links',
    source:
      '<h2>Your library</h2><ul><li><a href="/pages/about">About us</a></li><li><a href="/pages/borrowing">How borrowing works</a></li><li><a href="/libraries">Find a branch</a></li></ul>',
  },
  {
    location: 'OpacNavRight',
    title: 'This week',
    source:
      '<h2>Every week</h2><table><tbody><tr><th>Tue</th><td>Homework help, 4 pm</td></tr><tr><th>Thu</th><td>Tea and a chapter, 6 pm</td></tr><tr><th>Sat</th><td>Story time, 10 am</td></tr></tbody></table>',
  },
  {
    location: 'opaccredits',
    title: 'Credits',
    source: '<p>Inkwell County is invented, and so is everything on these pages.</p>',
  },
  {
    location: 'OpacLoginInstructions',
    title: 'Help with signing in',
    source: '<p>Lost your card? Any of our desks will give you a new one.</p>',
  },
  libraryInfo('CPL', 'Our largest branch, with the local history room and the seed library.'),
  libraryInfo('MPL', "All on one level, with a children's garden at the back."),
  libraryInfo('FPL', 'A small, quiet branch in the old post office.'),
];

const PAGES: DemoEntry[] = [
  {
    code: 'about',
    location: 'staff_and_opac',
    title: 'About our libraries',
    source: `<p>Inkwell County Libraries began with one shelf in a post office. Today there are three branches, and anyone who lives, works or studies in the county can join for free.</p>
<h2>Opening hours</h2>
<table><tbody><tr><th>Mon to Wed</th><td>9 am to 6 pm</td></tr><tr><th>Thu</th><td>9 am to 8 pm</td></tr><tr><th>Fri and Sat</th><td>9 am to 5 pm</td></tr><tr><th>Sun</th><td>Closed</td></tr></tbody></table>
<p>The <a href="/libraries">Libraries</a> page has addresses and holiday closures.</p>`,
    french: {
      title: 'À propos de nos bibliothèques',
      source:
        "<p>Nos trois bibliothèques sont ouvertes du lundi au samedi. L'inscription est gratuite.</p>",
    },
  },
  {
    code: 'borrowing',
    location: 'opac_only',
    title: 'How borrowing works',
    source:
      '<ol><li>Find a title, and place a hold if it is out or at another branch.</li><li>We tell you when it is ready to collect.</li><li>Renew it from <a href="/account">your account</a>, unless someone is waiting for it.</li></ol>',
  },
  {
    code: 'closing-up',
    location: 'staff_only',
    title: 'Closing checklist',
    source:
      '<ol><li>Empty the book drop.</li><li>Cash up the register.</li><li>Put the transfer crates by the back door.</li></ol>',
  },
];

const QUOTES = [
  ['The Inkwell Almanac', 'A borrowed book has been further than most of its readers.'],
  ['A note left in a returned atlas', 'I only meant to look up one river.'],
  ["The Centerville visitors' book", 'Came in out of the rain. Left with six novels and a plan.'],
  ['The Inkwell Almanac', 'The right shelf is often the one beside the shelf you came for.'],
  ['Overheard at story time', 'Read it again, but this time let the wolf explain.'],
].map(([source, text]) => ({ source, text }));

const PREFERENCES = {
  BrowseHeadings: '1',
  TwoFactorAuthentication: 'enabled',
  QuoteOfTheDay: 'intranet|opac',
  OpacNewsLibrarySelect: '1',
  IntranetNav: '<a href="/staff/content/view/closing-up">Closing checklist</a>',
};

export async function addDemoContent(app: INestApplicationContext, tx: Transaction): Promise<void> {
  const today = await app.get(Clock).today(tx);
  const kinds = [
    [ContentKind.NEWS, NEWS],
    [ContentKind.BLOCK, BLOCKS],
    [ContentKind.PAGE, PAGES],
  ] as const;
  for (const [kind, entries] of kinds) {
    for (const { title, source, french, from = -30, to, ...values } of entries) {
      const texts = [{ language: 'default', title, source }];
      if (french) texts.push({ language: 'fr', ...french });
      const dates = {
        publishedOn: addDays(today, from),
        expiresOn: to ? addDays(today, to) : null,
      };
      demand(await app.get(ContentEntries).create(tx, kind, { ...values, ...dates, texts }));
    }
  }
  demand(await app.get(Quotes).addAll(tx, QUOTES));
  for (const [name, value] of Object.entries(PREFERENCES))
    demand(await app.get(PreferenceEditor).set(tx, name, value));
  await addDemoFile(app, tx);
}

async function addDemoFile(app: INestApplicationContext, tx: Transaction): Promise<void> {
  for (const [value, label] of Object.entries({ GUIDES: 'Guides', PICTURES: 'Pictures' })) {
    const category = { categoryCode: 'UPLOAD', value, label };
    demand(await app.get(RecordEditor).create(tx, AUTHORISED_VALUE_TABLE, category));
  }
  const text = 'Saving bean seed\n\nLeave the pods on the plant until they rattle.\n';
  const { id } = await app.get(Uploads).store(tx, 'saving-seed.txt', [Buffer.from(text)]);
  demand(await app.get(StoredFiles).create(tx, id, { category: 'GUIDES', isPublic: true }));
}
