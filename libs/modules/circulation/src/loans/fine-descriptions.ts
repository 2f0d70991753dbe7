import type { RequestContext } from '@carrel/core';
import { Injectable } from '@nestjs/common';

export interface FinedLoan {
  id: number;
  patronId: number;
  libraryCode: string;
}

/** Words each loan's fine, in the loans' order. Null leaves a fine with its item's title and barcode. */
export type FineDescriber = (ctx: RequestContext, loans: FinedLoan[]) => Promise<(string | null)[]>;

const MAX_LENGTH = 1000;

/** A port through which a later module words a fine when it is first charged. */
@Injectable()
export class FineDescriptions {
  private describer?: FineDescriber;

  register(describer: FineDescriber): void {
    this.describer = describer;
  }

  async of(ctx: RequestContext, loans: FinedLoan[]): Promise<Map<number, string>> {
    const texts = loans.length > 0 ? ((await this.describer?.(ctx, loans)) ?? []) : [];
    return new Map(
      texts.flatMap((text, index) =>
        text ? [[loans[index].id, [...text].slice(0, MAX_LENGTH).join('')]] : [],
      ),
    );
  }
}
