import { DateScalar, type LocalDate, OptionalDecimal, OptionalText } from '@carrel/core';
import type { Subfield } from '@carrel/marc';
import { Field, ID, Int, ObjectType } from '@nestjs/graphql';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';

@Entity('item')
@ObjectType({ description: 'One copy of a record.' })
export class Item {
  @PrimaryGeneratedColumn()
  @Field(() => ID, { description: "The item's number, which Koha calls `itemnumber`." })
  id!: number;

  @Column()
  recordId!: number;

  @OptionalText('What the desk scans.', 32)
  barcode!: string | null;

  @Column({ length: 10 })
  @Field({ description: "Its type's code." })
  itemTypeCode!: string;

  @Column({ length: 10 })
  @Field({ description: 'The library that owns it.' })
  homeLibraryCode!: string;

  @Column({ length: 10 })
  @Field({ description: 'The library at which it is, or was last.' })
  currentLibraryCode!: string;

  @OptionalText('Where it is shelved: an authorised value of LOC.', 80)
  location!: string | null;

  @OptionalText('The mark on its spine.')
  callNumber!: string | null;

  @OptionalDecimal('What a patron is charged for losing it.')
  price!: string | null;

  @Column({ default: 0 })
  @Field(() => Int, { description: '0 if it is not lost, else an authorised value of LOST.' })
  lostState!: number;

  @Column({ default: 0 })
  @Field(() => Int, { description: '0 if it is not damaged, else an authorised value of DAMAGED.' })
  damagedState!: number;

  @Column({ default: 0 })
  @Field(() => Int, { description: '0 if it is in stock, else an authorised value of WITHDRAWN.' })
  withdrawnState!: number;

  @Column({ default: 0 })
  @Field(() => Int, { description: '0 if it may be lent, else an authorised value of NOT_LOAN.' })
  notForLoanState!: number;

  @OptionalText('Its collection: an authorised value of CCODE.', 80)
  collectionCode!: string | null;

  @OptionalText('Which of several copies it is.', 32)
  copyNumber!: string | null;

  @OptionalText('Which volume or issue it is.')
  enumeration!: string | null;

  @Column('date', { nullable: true })
  @Field(() => DateScalar, { nullable: true, description: 'The day on which the library got it.' })
  acquiredOn!: LocalDate | null;

  @OptionalDecimal('What the library paid for it.')
  acquisitionPrice!: string | null;

  @OptionalText('A note that patrons may see.', 2000)
  publicNote!: string | null;

  @OptionalText('A note for staff alone.', 2000)
  staffNote!: string | null;

  @OptionalText('Its web address.', 2000)
  url!: string | null;

  /** What an imported 952 held beyond the fields above, kept for the export. */
  @Column('simple-json', { nullable: true })
  otherSubfields!: Subfield[] | null;
}
