import { PatronSelection } from '@carrel/patrons';
import { Field, ID, InputType, Int } from '@nestjs/graphql';

@InputType({ description: 'Which cards to print, and how. Give `cardBatchIds` or `selection`.' })
export class CardExportInput {
  @Field(() => [ID], { nullable: true, description: 'A patron in several of them prints once.' })
  cardBatchIds?: string[] | null;

  @Field(() => PatronSelection, { nullable: true, description: 'Any patrons.' })
  selection?: PatronSelection | null;

  @Field({ description: 'The name of a preset or of a card template.' })
  stock!: string;

  @Field(() => ID, { description: 'The layout.' })
  layoutId!: string;

  @Field(() => ID, {
    nullable: true,
    description: 'With it, each page is followed by a mirrored page of backs.',
  })
  backLayoutId?: string | null;

  @Field(() => ID, {
    nullable: true,
    description:
      "The printer profile. Left out, it is the template's, unless `onePerPage`. Null is none.",
  })
  profileId?: string | null;

  @Field(() => Int, {
    nullable: true,
    description: 'The first free place on the first sheet, counted from 1 along the rows.',
  })
  start?: number | null;

  @Field(() => Boolean, { nullable: true, description: 'Gives each card a page of its own size.' })
  onePerPage?: boolean | null;
}
