import { Field, Int, ObjectType, registerEnumType } from '@nestjs/graphql';
import { Column, Entity, PrimaryColumn } from 'typeorm';
import { HeadingKind } from './record-headings';

registerEnumType(HeadingKind, { name: 'HeadingKind', description: 'What a heading names.' });

@Entity('heading')
@ObjectType({ description: "An author or a subject, as the catalogue's records have it." })
export class Heading {
  @PrimaryColumn('varchar')
  @Field(() => HeadingKind, { description: 'What it names.' })
  kind!: HeadingKind;

  @PrimaryColumn({ name: 'sort_key' })
  @Field({ description: 'Its words without case, accents or punctuation. Unique within its kind.' })
  key!: string;

  @Column()
  @Field({ description: 'As it is spelled, with a dash before each subdivision.' })
  text!: string;

  @Column()
  @Field(() => Int, { description: 'How many records have it.' })
  recordCount!: number;
}
