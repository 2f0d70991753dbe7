import { type Pattern, type Symbology, SYMBOLOGY_NAMES } from '@carrel/card-geometry';
import { Database, RequestContext } from '@carrel/core';
import { Patron } from '@carrel/patrons';
import { Injectable } from '@nestjs/common';
import { Field, Int, ObjectType } from '@nestjs/graphql';
import { SymbologyEnum } from '../cards-api';
import { loadBarcodeEncoder } from '../pdf/barcodes';
import { CardFields } from './card-fields';

@ObjectType({ description: 'A field that a card can print.' })
class CardFieldValue {
  @Field({ description: 'What stands between < and > in a text.' })
  name!: string;

  @Field({ description: 'What it prints for this patron.' })
  value!: string;
}

@ObjectType({ description: 'A barcode in modules, without its quiet zones.' })
class BarcodePattern implements Pattern {
  @Field(() => Int, { description: 'Its width.' })
  columns!: number;

  @Field(() => Int, { description: 'Its height, which is 1 for a code of bars.' })
  rows!: number;

  @Field(() => [Int], { description: 'For each dark run: its column, its row and its length.' })
  runs!: number[];
}

@ObjectType({ description: 'A card number in one symbology.' })
class CardBarcode {
  @Field(() => SymbologyEnum, { description: 'The symbology.' })
  symbology!: Symbology;

  @Field(() => BarcodePattern, { nullable: true, description: "Null if it can't hold the number." })
  pattern!: Pattern | null;

  @Field(() => String, { nullable: true, description: "Why it can't hold the number." })
  problem!: string | null;
}

@ObjectType({ description: "All that is needed to draw one patron's card on screen." })
export class CardSample {
  @Field(() => Patron, { description: 'Whose card it is.' })
  patron!: Patron;

  @Field(() => [CardFieldValue], { description: 'Every field that a text can hold.' })
  fields!: CardFieldValue[];

  @Field(() => [CardBarcode], { description: 'The card number in every symbology.' })
  barcodes!: CardBarcode[];
}

@Injectable()
export class CardSamples {
  constructor(
    private readonly db: Database,
    private readonly fields: CardFields,
  ) {}

  async of(ctx: RequestContext, patronId: number | null): Promise<CardSample | null> {
    const [patron] = await this.db.find(ctx, Patron, [patronId ?? (await this.someone(ctx))]);
    if (!patron) return null;
    const names = [...(await this.fields.known(ctx)).keys()];
    const values = (await this.fields.valuesOf(ctx, [patron.id], names)).get(patron.id) ?? {};
    const encode = await loadBarcodeEncoder();
    const barcodes = (Object.keys(SYMBOLOGY_NAMES) as Symbology[]).map((symbology) => {
      const encoded = encode(symbology, values['cardnumber']);
      return typeof encoded === 'string'
        ? { symbology, pattern: null, problem: encoded }
        : { symbology, pattern: encoded, problem: null };
    });
    const fields = Object.entries(values).map(([name, value]) => ({ name, value }));
    return { patron, fields, barcodes };
  }

  /** The newest patron with a photo, or else the newest. */
  private async someone(ctx: RequestContext): Promise<number> {
    const [{ id }] = await this.db.query<{ id: number }>(
      ctx,
      'SELECT COALESCE((SELECT MAX(patron_id) FROM patron_photo), (SELECT MAX(id) FROM patron), 0) AS id',
    );
    return id;
  }
}
