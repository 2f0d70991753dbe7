import { OptionalText } from '@carrel/core';
import { Field, ObjectType } from '@nestjs/graphql';
import { Column, Entity, PrimaryColumn } from 'typeorm';

@Entity('library')
@ObjectType({ description: 'A branch.' })
export class Library {
  @PrimaryColumn({ length: 10 })
  @Field({ description: 'The short name that files and reports use, such as CPL.' })
  code!: string;

  @Column({ length: 255 })
  @Field({ description: 'The name that people know it by.' })
  name!: string;

  @OptionalText('The first line of the address.')
  address!: string | null;

  @OptionalText('The second line of the address.')
  address2!: string | null;

  @OptionalText('The town or city.')
  city!: string | null;

  @OptionalText('The state, county or province.')
  state!: string | null;

  @OptionalText('The postal code.', 25)
  postcode!: string | null;

  @OptionalText('The country.')
  country!: string | null;

  @OptionalText('The phone number that patrons call.')
  phone!: string | null;

  @OptionalText('The address that patrons write to.')
  email!: string | null;

  @OptionalText("The library's web page.")
  url!: string | null;

  @OptionalText('A note for staff.', 2000)
  notes!: string | null;
}
