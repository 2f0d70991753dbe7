import { DateScalar, type LocalDate } from '@carrel/core';
import { ArgsType, Field, ID, Int, ObjectType } from '@nestjs/graphql';

@ObjectType({ description: "A news item or page, in the reader's language." })
export class Article {
  @Field(() => ID, { description: 'Identifies it.' })
  id!: number;

  @Field({ description: "The last part of a page's address." })
  code!: string;

  @Field({ description: 'Plain text.' })
  title!: string;

  @Field({ description: 'Sanitised.' })
  html!: string;

  @Field(() => String, { nullable: true, description: 'Null for the default text.' })
  language!: string | null;

  @Field(() => [String], { description: 'The languages that it has besides the default.' })
  translations!: string[];

  @Field(() => DateScalar, { description: 'The first day on which it was shown.' })
  publishedOn!: LocalDate;

  @Field(() => String, { nullable: true, description: 'Null unless NewsAuthorDisplay shows it.' })
  author!: string | null;
}

@ObjectType({ description: 'The news that a reader gets today.' })
export class News {
  @Field(() => [Article], { description: 'In order.' })
  nodes!: Article[];

  @Field(() => Int, { description: 'How many items there are in all.' })
  totalCount!: number;

  @Field(() => String, {
    nullable: true,
    description: 'The library whose news is given, along with that for all libraries.',
  })
  libraryCode!: string | null;

  @Field({ description: 'Whether the reader may ask for another library.' })
  offersLibraries!: boolean;
}

@ObjectType({ description: "An HTML customisation, in the reader's language." })
export class ContentBlock {
  @Field({ description: "Koha's name for where it goes, such as OpacNav." })
  location!: string;

  @Field(() => String, { nullable: true, description: 'Null if it is for all libraries.' })
  libraryCode!: string | null;

  @Field({ description: 'Sanitised.' })
  html!: string;

  @Field(() => String, { nullable: true, description: 'Null for the default text.' })
  language!: string | null;
}

@ObjectType({ description: 'What the library has added to the public catalogue or the console.' })
export class Customisation {
  @Field(() => [ContentBlock], { description: 'In order.' })
  blocks!: ContentBlock[];

  @Field(() => [String], { description: 'The addresses of scripts to run, in this order.' })
  scripts!: string[];

  @Field(() => String, { nullable: true, description: 'The address of a stylesheet.' })
  stylesheet!: string | null;
}

@ArgsType()
export class LanguageArgs {
  @Field(() => String, {
    nullable: true,
    description:
      "Such as fr-CA. Without a text in it, the language on the reader's record is tried.",
  })
  language?: string | null;

  @Field(() => String, { nullable: true, description: 'Tried last, before the default text.' })
  browserLanguage?: string | null;
}

@ArgsType()
export class NewsArgs extends LanguageArgs {
  @Field(() => Int, { defaultValue: 0, description: 'How many items to skip.' })
  offset!: number;

  @Field(() => Int, { defaultValue: 25, description: 'At most 1,000.' })
  limit!: number;
}

@ArgsType()
export class OpacNewsArgs extends NewsArgs {
  @Field(() => String, {
    nullable: true,
    description:
      'Under OpacNewsLibrarySelect, a library in place of the reader\'s own, or "" for none. Otherwise it is ignored.',
  })
  libraryCode?: string | null;

  @Field(() => ID, { nullable: true, description: 'Only this item, if it is among them.' })
  id?: string | null;
}
