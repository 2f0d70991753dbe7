import { pageOf } from '@carrel/core';
import { CatalogRecord, Title } from '@carrel/catalog';
import { Field, ID, Int, ObjectType } from '@nestjs/graphql';
import { Tag, TagState } from './tag.entity';

@ObjectType({ description: 'An approved tag, and how much it is used.' })
export class TagWeight {
  @Field({ description: 'The tag.' })
  term!: string;

  @Field(() => Int, { description: 'How often patrons have given it.' })
  weight!: number;
}

@ObjectType({ description: 'A tag that the caller has given a title.' })
export class OwnTag {
  @Field(() => ID, { description: 'Identifies this use of the tag.' })
  id!: number;

  @Field({ description: 'The tag.' })
  term!: string;

  @Field(() => TagState, { description: 'Whether others see it.' })
  state!: TagState;

  recordId!: number;
}

@ObjectType({ description: 'How many terms there are in each state.' })
export class TagSummary {
  @Field(() => Int, { description: 'Those that wait for a moderator.' })
  pending!: number;

  @Field(() => Int, { description: 'Those that the public sees.' })
  approved!: number;

  @Field(() => Int, { description: "Those that can't be used." })
  rejected!: number;
}

@ObjectType({ description: 'What would become of a term.' })
export class TagTest {
  @Field(() => Tag, { nullable: true, description: 'Null if it is on none of the lists.' })
  tag!: Tag | null;

  @Field(() => Boolean, {
    nullable: true,
    description: 'Null if TagsExternalDictionary names none.',
  })
  isInDictionary!: boolean | null;
}

@ObjectType({ description: 'A record that has a tag.' })
export class TaggedRecord {
  @Field(() => CatalogRecord, { description: 'The record.' })
  record!: CatalogRecord;

  @Field(() => Int, { description: 'How many patrons gave it the tag.' })
  weight!: number;
}

export const OwnTagPage = pageOf('OwnTagPage', OwnTag);
export const TaggedRecordPage = pageOf('TaggedRecordPage', TaggedRecord);
export const TaggedTitlePage = pageOf('TaggedTitlePage', Title);
