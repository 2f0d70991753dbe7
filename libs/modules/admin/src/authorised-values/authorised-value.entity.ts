import { OptionalText } from '@carrel/core';
import { Field, ID, ObjectType } from '@nestjs/graphql';
import { Column, Entity, PrimaryColumn, PrimaryGeneratedColumn } from 'typeorm';

@Entity('authorised_value_category')
@ObjectType({ description: 'A named list of the values that a field may take.' })
export class AuthorisedValueCategory {
  @PrimaryColumn({ length: 32 })
  @Field({ description: "The list's name, such as LOC." })
  code!: string;

  @OptionalText('What the list is for.')
  description!: string | null;
}

@Entity('authorised_value')
@ObjectType({ description: 'One of the values in a category.' })
export class AuthorisedValue {
  @PrimaryGeneratedColumn()
  @Field(() => ID, { description: 'Identifies the entry.' })
  id!: number;

  @Column({ length: 32 })
  @Field({ description: 'The category that it belongs to.' })
  categoryCode!: string;

  @Column({ length: 80 })
  @Field({ description: 'What is stored in records and written in files.' })
  value!: string;

  @Column({ length: 200 })
  @Field({ description: 'What staff see.' })
  label!: string;

  @OptionalText('What patrons see, if that differs from the label.', 200)
  publicLabel!: string | null;
}
