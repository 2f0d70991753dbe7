import { Flag, OptionalDecimal } from '@carrel/core';
import { Field, ObjectType } from '@nestjs/graphql';
import { Column, Entity, PrimaryColumn } from 'typeorm';

@Entity('item_type')
@ObjectType({ description: 'A kind of item, for which circulation rules can be set.' })
export class ItemType {
  @PrimaryColumn({ length: 10 })
  @Field({ description: 'The short name that files and reports use, such as BK.' })
  code!: string;

  @Column({ length: 255 })
  @Field({ description: 'The name that people see.' })
  name!: string;

  @Flag('Whether its items stay in the library.')
  isNotForLoan!: boolean;

  @OptionalDecimal('What a patron is charged for losing an item that has no price of its own.')
  defaultPrice!: string | null;
}
