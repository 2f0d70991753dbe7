import { DateScalar, type LocalDate, OptionalText } from '@carrel/core';
import {
  Field,
  ID,
  InputType,
  Int,
  ObjectType,
  PartialType,
  PickType,
  registerEnumType,
} from '@nestjs/graphql';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import { ContentKind } from './locations';

export enum ContentStatus {
  SCHEDULED = 'SCHEDULED',
  LIVE = 'LIVE',
  EXPIRED = 'EXPIRED',
}
registerEnumType(ContentStatus, {
  name: 'ContentStatus',
  description: "Where today falls among an entry's dates.",
});

@Entity('content_entry')
@ObjectType({ description: 'A news item, HTML customisation or page, as its editors see it.' })
export class ContentEntry {
  @PrimaryGeneratedColumn()
  @Field(() => ID, { description: 'Identifies the entry.' })
  id!: number;

  @Column('varchar')
  @Field(() => ContentKind, { description: 'What it is.' })
  kind!: ContentKind;

  @Column({ length: 100 })
  @Field({ description: "Unique within its kind, and part of a page's address." })
  code!: string;

  @Column({ length: 64 })
  @Field({ description: 'Where it is shown: a value of `contentLocations`.' })
  location!: string;

  @OptionalText('The only library for which it is shown. Null for all.', 10)
  libraryCode!: string | null;

  /** A copy, by which lists sort and search. */
  @Column()
  @Field({ description: 'The title of its default text.' })
  title!: string;

  @Column('date')
  @Field(() => DateScalar, { description: 'The first day on which it is shown.' })
  publishedOn!: LocalDate;

  @Column('date', { nullable: true })
  @Field(() => DateScalar, { nullable: true, description: 'The last day on which it is shown.' })
  expiresOn!: LocalDate | null;

  @Column('int', { nullable: true })
  @Field(() => Int, {
    nullable: true,
    description:
      '0 is the top. Entries without one follow: news newest first, and the rest oldest first.',
  })
  position!: number | null;

  @Column('int', { nullable: true })
  authorId!: number | null;

  @Column('datetime')
  @Field({ description: 'When it was last changed.' })
  updatedAt!: Date;
}

@Entity('content_text')
@ObjectType({ description: 'An entry in one language.' })
export class ContentText {
  @PrimaryGeneratedColumn()
  id!: number;

  @Column()
  entryId!: number;

  @Column()
  @Field({ description: '"default", or a code such as fr-CA.' })
  language!: string;

  @Column()
  @Field({ description: 'At most 250 characters. That of an HTML customisation is not shown.' })
  title!: string;

  @Column('mediumtext')
  @Field({ description: 'The HTML as it was written, not sanitised. At most 200,000 characters.' })
  source!: string;
}

@InputType({ description: 'An entry in one language.' })
export class ContentTextInput extends PickType(
  ContentText,
  ['language', 'title', 'source'],
  InputType,
) {}

@InputType({
  description:
    "An entry's values. A new one needs a location and texts. Its code is made up and its publication date is today, unless given.",
})
export class ContentEntryInput extends PickType(PartialType(ContentEntry, InputType), [
  'code',
  'location',
  'libraryCode',
  'publishedOn',
  'expiresOn',
  'position',
]) {
  @Field(() => [ContentTextInput], {
    nullable: true,
    description: 'All its texts, at most 50, of which one is in the language "default".',
  })
  texts?: ContentTextInput[] | null;
}
