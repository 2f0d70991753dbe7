import { Preferences, type RequestContext } from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { readFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import nspell from 'nspell';
import { TAGS_EXTERNAL_DICTIONARY } from '../preferences';

// The dictionary knows obscenities and slurs, and flags them with "!" as never to be suggested.
const NEVER_SUGGESTED = /^.*\/.*!.*\n/gm;

async function loadEnglish(): Promise<nspell> {
  // The package's own entry point awaits at its top level, which CommonJS can't load.
  const folder = dirname(require.resolve('dictionary-en'));
  const read = (name: string): Promise<string> => readFile(join(folder, name), 'utf8');
  return nspell(await read('index.aff'), (await read('index.dic')).replace(NEVER_SUGGESTED, ''));
}

@Injectable()
export class TagDictionary {
  private english?: Promise<nspell>;

  constructor(private readonly preferences: Preferences) {}

  /** Whether every word of the term is in the dictionary. Null if none is chosen. */
  async knows(ctx: RequestContext, term: string): Promise<boolean | null> {
    if (!(await this.preferences.get(ctx, TAGS_EXTERNAL_DICTIONARY))) return null;
    const dictionary = await (this.english ??= loadEnglish());
    return term.split(/[ -]/).every((word) => /\p{L}/u.test(word) && dictionary.correct(word));
  }
}
