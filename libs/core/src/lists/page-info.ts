import { Field, ObjectType } from '@nestjs/graphql';

@ObjectType({ description: 'Where a page of a growing list ends.' })
export class PageInfo {
  @Field(() => String, { nullable: true, description: 'The `after` of the next page.' })
  endCursor!: string | null;

  @Field({ description: 'Whether there is more already.' })
  hasNextPage!: boolean;
}
