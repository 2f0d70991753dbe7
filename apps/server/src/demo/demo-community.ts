import { PreferenceEditor } from '@carrel/admin';
import {
  CommentModeration,
  ProblemReports,
  Tagging,
  TagModeration,
  TagState,
  TitleComments,
  TitleLists,
} from '@carrel/content';
import { Channel, Database, Transaction } from '@carrel/core';
import type { INestApplicationContext } from '@nestjs/common';
import { demand } from '../cli/command';

// The numbers are places among the demo's first records, which are its novels.

const COMMENTS: [place: number, text: string, isApproved: boolean][] = [
  [0, 'I read it in one stormy evening, and have not trusted a lighthouse since.', true],
  [0, 'Slow to start, but the last thirty pages are worth the wait.', true],
  [2, 'Our book club argued about the ending for an hour. Bring toast.', true],
  [11, 'I guessed the culprit, and was wrong three times.', true],
  [0, 'Does anyone know whether there will be a sequel?', false],
  [4, 'Warm, funny, and best read with a pot of something strong.', false],
  [9, 'CHEAP PEAR TREES, best prices, ask me how!', false],
];

/** Each term has a tagging for each of its places. */
const TAGS: [TagState, Record<string, number[]>][] = [
  [
    TagState.APPROVED,
    {
      'book club': [0, 0, 1, 2, 3, 4, 6, 8, 16],
      cosy: [2, 2, 4, 4, 9, 16],
      mystery: [0, 2, 7, 11, 12],
      funny: [5, 9, 10, 14],
      'the sea': [0, 0, 7],
      family: [4, 8],
      romance: [14, 3],
      travel: [6, 13],
      gardening: [10],
      music: [15],
    },
  ],
  [TagState.PENDING, { unputdownable: [0, 11], 'tbr pile': [1], whodunnit: [12] }],
  [TagState.REJECTED, { 'buy now': [9] }],
];

const LISTS = {
  'Staff picks for winter': [0, 4, 7, 13, 15],
  'Gentle mysteries': [2, 9, 11, 12],
  'Good for book clubs': [1, 3, 6, 8, 16],
};

const PROBLEMS = [
  {
    subject: 'Wrong shelf',
    message: 'The catalogue says Fiction, but I found it among the cookery books.',
  },
  { subject: 'Typing error', message: "I think that the author's name is misspelled." },
];

export async function addDemoCommunity(
  app: INestApplicationContext,
  tx: Transaction,
): Promise<void> {
  const idsOf = async (sql: string): Promise<number[]> =>
    (await app.get(Database).query<{ id: number }>(tx, sql)).map(({ id }) => id);
  const records = await idsOf('SELECT id FROM record ORDER BY id LIMIT 20');
  const [admin, ...patrons] = await idsOf('SELECT id FROM patron ORDER BY id LIMIT 12');
  const as = (id: number): Transaction =>
    new Transaction(
      { actor: { id, name: 'Demo', libraryCode: null, permissions: [] }, channel: Channel.WEB },
      tx.manager,
    );
  let turn = 0;
  const nextPatron = (): Transaction => as(patrons[turn++ % patrons.length]);
  const preferences = app.get(PreferenceEditor);
  for (const name of ['TagsModeration', 'OPACReportProblem'])
    demand(await preferences.set(tx, name, '1'));

  for (const [place, text, isApproved] of COMMENTS) {
    const { id } = demand(await app.get(TitleComments).save(nextPatron(), records[place], text));
    demand(await app.get(CommentModeration).setApproval(tx, [id], isApproved));
  }
  for (const [state, terms] of TAGS) {
    for (const [term, places] of Object.entries(terms)) {
      for (const place of places)
        demand(await app.get(Tagging).add(nextPatron(), records[place], term));
      demand(await app.get(TagModeration).decideTerm(as(admin), term, state));
    }
  }
  for (const [name, places] of Object.entries(LISTS)) {
    const ids = places.map((place) => records[place]);
    demand(await app.get(TitleLists).create(as(admin), { name, isPublic: true }, ids));
  }
  for (const [place, problem] of PROBLEMS.entries())
    demand(
      await app
        .get(ProblemReports)
        .report(nextPatron(), { ...problem, page: `/titles/${records[place]}` }),
    );
  demand(await preferences.set(tx, 'TagsExternalDictionary', 'en'));
}
