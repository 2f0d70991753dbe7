import { codeKey, inChunks, normaliseCode, quoted, RequestContext, toRowId } from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { spoiltNumber } from '../import/reading/read-cells';
import { PatronStore } from '../records/patron-store';
import { asPlainDigits } from '../rules/field-rules';
import type { GivenCode } from './code-file';
import { PatronCodeKind, type Selected } from './patron-selection';

const THOUSANDS_MARKED = /^\d{1,3}([ .'’]\d{3})+$/;

/** Finds the patrons that typed, scanned or filed codes stand for. */
@Injectable()
export class PatronCodes {
  constructor(private readonly store: PatronStore) {}

  /** An entry for each code. One that names nobody says why. */
  async find(ctx: RequestContext, given: GivenCode[], kind: PatronCodeKind): Promise<Selected[]> {
    const entries: Selected[] = [];
    for (const chunk of inChunks(given)) {
      const spellings = chunk.map(({ code }) => spellingsOf(code));
      const holders = await this.holdersOf(ctx, spellings.flat(), kind);
      for (const [index, { line, code }] of chunk.entries()) {
        const id = spellings[index].map((each) => holders.get(codeKey(each))).find(Boolean);
        entries.push(
          id ? { line, code, id } : { line, code, id: null, problem: whyNobody(code, kind) },
        );
      }
    }
    return entries;
  }

  private async holdersOf(
    ctx: RequestContext,
    codes: string[],
    kind: PatronCodeKind,
  ): Promise<Map<string, number>> {
    if (kind === PatronCodeKind.CARD_NUMBER) return this.store.holdersOf(ctx, 'cardNumber', codes);
    const ids = await this.store.existing(ctx, codes.map(toRowId));
    return new Map([...ids].map((id) => [String(id), id]));
  }
}

export function withRepeatsMarked(entries: Selected[]): Selected[] {
  const firstLines = new Map<number, number | null>();
  return entries.map((entry) => {
    if (entry.id === null) return entry;
    if (firstLines.has(entry.id))
      return { ...entry, problem: `The patron is already on line ${firstLines.get(entry.id)}.` };
    firstLines.set(entry.id, entry.line);
    return entry;
  });
}

/** The code as it stands comes first, and then the digits that a spreadsheet may have dressed up. */
function spellingsOf(given: string): string[] {
  const code = normaliseCode(given);
  const digits = THOUSANDS_MARKED.test(code) ? code.replace(/\D/g, '') : code;
  return [...new Set([code, asPlainDigits(code), digits])];
}

function whyNobody(code: string, kind: PatronCodeKind): string {
  const noun = kind === PatronCodeKind.CARD_NUMBER ? 'card number' : 'number';
  if (!code) return `This line has no ${noun}.`;
  const spoilt = spoiltNumber(code);
  return spoilt && !spoilt.ok
    ? spoilt.errors[0].message
    : `No patron has the ${noun} ${quoted(code)}.`;
}
