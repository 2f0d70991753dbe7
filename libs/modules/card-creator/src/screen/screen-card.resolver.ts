import { type Pattern, quietZone, type Symbology } from '@carrel/card-geometry';
import { choicePreference, Ctx, Preferences, RequestContext, SignedIn } from '@carrel/core';
import { AccountOptions, accountSwitch, PatronSearch } from '@carrel/patrons';
import { Field, Int, ObjectType, Query, ResolveField, Resolver } from '@nestjs/graphql';
import { loadBarcodeEncoder } from '../pdf/barcodes';

export const VIRTUAL_CARD = accountSwitch(
  'OPACVirtualCard',
  "Patrons can show their card's barcode on their phone.",
  true,
);

const SYMBOLOGIES = {
  code128: 'CODE128',
  code39: 'CODE39',
  ean13: 'EAN13',
  qrcode: 'QR',
} satisfies Record<string, Symbology>;

export const VIRTUAL_CARD_BARCODE = choicePreference(
  {
    name: 'OPACVirtualCardBarcode',
    group: VIRTUAL_CARD.group,
    description:
      "The barcode on screen. A number that it can't hold is shown as Code 128, or else as QR.",
  },
  'code128',
  { code128: 'Code 128', code39: 'Code 39', ean13: 'EAN-13', qrcode: 'QR' },
);

@ObjectType({ description: 'A card number as a barcode, measured in its narrowest bars.' })
class ViewerCardBarcode implements Pattern {
  @Field(() => Int, { description: 'Its width.' })
  columns!: number;

  @Field(() => Int, {
    description: 'Its height: 1 for bars, which may be drawn as tall as is wanted.',
  })
  rows!: number;

  @Field(() => [Int], {
    description:
      'Three numbers for each dark run: its column, its row from the top, and its length.',
  })
  runs!: number[];

  @Field(() => Int, { description: 'How much white it needs on each side.' })
  quietZone!: number;
}

@Resolver(() => AccountOptions)
export class ScreenCardResolver {
  constructor(
    private readonly patrons: PatronSearch,
    private readonly preferences: Preferences,
  ) {}

  @Query(() => ViewerCardBarcode, {
    nullable: true,
    description:
      "The caller's card. Null if they have none, it is lost, or `OPACVirtualCard` is off.",
  })
  @SignedIn()
  async viewerCardBarcode(@Ctx() ctx: RequestContext): Promise<ViewerCardBarcode | null> {
    const patron = await this.patrons.byId(ctx, ctx.actor?.id ?? 0);
    if (!patron?.cardNumber || patron.cardLost || !(await this.showsCard(ctx))) return null;
    const encode = await loadBarcodeEncoder();
    const chosen = SYMBOLOGIES[await this.preferences.get(ctx, VIRTUAL_CARD_BARCODE)];
    for (const symbology of [chosen, 'CODE128', 'QR'] as const) {
      const pattern = encode(symbology, patron.cardNumber);
      if (typeof pattern !== 'string') return { ...pattern, quietZone: quietZone(symbology) };
    }
    return null;
  }

  @ResolveField(() => Boolean, { description: 'What `OPACVirtualCard` says.' })
  showsCard(@Ctx() ctx: RequestContext): Promise<boolean> {
    return this.preferences.get(ctx, VIRTUAL_CARD);
  }
}
