import { Field, ID, InputType, OmitType, PartialType, PickType } from '@nestjs/graphql';
import { ArticleRequest } from './article-request.entity';
import { WISH_FIELDS } from './article-rules';

@InputType({ description: "A request for a copy of a part of a record's items." })
export class ArticleRequestInput extends PartialType(
  PickType(ArticleRequest, WISH_FIELDS, InputType),
) {
  @Field(() => ID, { description: 'For whom.' })
  patronId!: string;

  @Field(() => ID, { description: 'The record.' })
  recordId!: string;

  @Field(() => ID, { nullable: true, description: 'One of its items, if the article is in that.' })
  itemId?: string | null;

  @Field(() => String, { nullable: true, description: "The patron's home library, unless given." })
  pickupLibraryCode?: string | null;
}

@InputType({ description: "The caller's request for a copy of a part of a title." })
export class ViewerArticleRequestInput extends OmitType(ArticleRequestInput, [
  'patronId',
  'recordId',
  'itemId',
]) {
  @Field(() => ID, { description: 'The title.' })
  titleId!: string;

  @Field(() => ID, { nullable: true, description: 'One of its copies, if the article is in that.' })
  copyId?: string | null;

  @Field(() => Boolean, {
    nullable: true,
    description: 'Needed if the library shows an ArticleRequestsDisclaimerText.',
  })
  acceptsDisclaimer?: boolean | null;
}

@InputType({ description: 'What staff change in an open article request.' })
export class ArticleRequestUpdateInput extends PartialType(
  PickType(ArticleRequest, ['state', 'staffNote', 'links', 'cancellationReason'], InputType),
) {}
