import { CountUpTo, DEFAULT_PAGE_SIZE } from '@carrel/core';
import { ArgsType, Field, InputType, Int, registerEnumType } from '@nestjs/graphql';
import { SearchIndex } from '../search/word-conditions';

export const MOST_TITLES = 100;

export enum TitleOrder {
  RELEVANCE = 'RELEVANCE',
  TITLE = 'TITLE',
  AUTHOR = 'AUTHOR',
  NEWEST = 'NEWEST',
  RECENTLY_ADDED = 'RECENTLY_ADDED',
}
registerEnumType(TitleOrder, {
  name: 'TitleOrder',
  description: 'The order of the results. RELEVANCE puts matches in the title first.',
});

const OptionalString = (description: string): PropertyDecorator =>
  Field(() => String, { nullable: true, description });

@InputType({
  description: 'Conditions that must all hold. Those on copies must hold for one copy.',
})
export class TitleFilter {
  @OptionalString('The code of the library at which a copy is.')
  library?: string | null;

  @OptionalString("The code of a copy's type.")
  itemType?: string | null;

  @OptionalString('The code of the place in which a copy is shelved.')
  location?: string | null;

  @OptionalString('The main author, in full.')
  author?: string | null;

  @OptionalString('A subject heading, or its first part.')
  subject?: string | null;

  @Field(() => Boolean, {
    nullable: true,
    description: 'True for a copy that can be borrowed now.',
  })
  isAvailable?: boolean | null;
}

@ArgsType()
export class TitleQuery {
  @OptionalString('Beginnings of words in titles, authors and subjects, an ISBN or a barcode.')
  search?: string | null;

  @Field(() => SearchIndex, { nullable: true, description: 'Keeps `search` to one index.' })
  index?: SearchIndex | null;

  @Field(() => TitleFilter, { nullable: true, description: 'Narrows the results.' })
  filter?: TitleFilter | null;

  @Field(() => TitleOrder, { defaultValue: TitleOrder.RELEVANCE, description: 'Their order.' })
  order!: TitleOrder;

  @Field(() => Int, { defaultValue: 0, description: 'How many to skip.' })
  offset!: number;

  @Field(() => Int, { defaultValue: DEFAULT_PAGE_SIZE, description: `At most ${MOST_TITLES}.` })
  limit!: number;

  @CountUpTo()
  countUpTo?: number | null;
}
