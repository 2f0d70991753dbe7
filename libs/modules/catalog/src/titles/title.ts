import { Field, ObjectType, PickType } from '@nestjs/graphql';
import { Item } from '../items/item.entity';
import { CatalogRecord } from '../records/catalog-record.entity';

// Types of their own, so that no field added to a record or an item for staff reaches the public.

@ObjectType({ description: 'A record, as the public sees it.' })
export class Title extends PickType(CatalogRecord, [
  'id',
  'title',
  'author',
  'publisher',
  'publicationYear',
  'edition',
  'isbns',
  'subjects',
  'summary',
]) {}

@ObjectType({ description: 'An item, as the public sees it.' })
export class Copy extends PickType(Item, [
  'id',
  'callNumber',
  'copyNumber',
  'enumeration',
  'publicNote',
]) {}

@ObjectType({ description: 'A web address from field 856.' })
export class TitleLink {
  @Field({ description: 'An http, https or ftp address, or a path on this site.' })
  url!: string;

  @Field({ description: 'The words to show for it.' })
  label!: string;
}

@ObjectType({
  description: 'More about a title, from its MARC. Notes meant for staff are left out.',
})
export class TitleDetails {
  @Field(() => [String], { description: 'Other people and bodies who made it.' })
  contributors!: string[];

  @Field(() => [String], { description: 'The series that it belongs to.' })
  series!: string[];

  @Field(() => String, { nullable: true, description: 'Its extent and size.' })
  physicalDescription!: string | null;

  @Field(() => [String], { description: 'Notes on its contents, audience, language and the like.' })
  notes!: string[];

  @Field(() => [TitleLink], { description: 'Where it, or more about it, is found online.' })
  links!: TitleLink[];
}
