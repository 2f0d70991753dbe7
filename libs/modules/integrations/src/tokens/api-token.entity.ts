import { DateScalar, type LocalDate } from '@carrel/core';
import { Field, ID, ObjectType } from '@nestjs/graphql';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';

@Entity('api_token')
@ObjectType({ description: 'What another system signs in with. Only its hash is kept.' })
export class ApiToken {
  @PrimaryGeneratedColumn()
  @Field(() => ID, { description: 'Identifies the token.' })
  id!: number;

  @Column({ length: 100 })
  @Field({ description: 'Whose it is. The log names its changes by this.' })
  name!: string;

  @Column('binary', { select: false })
  digest!: Buffer;

  @Column()
  @Field({ description: 'Its last four characters, by which to tell it from others.' })
  ending!: string;

  @Column('simple-json')
  @Field(() => [String], {
    description:
      'What it may do. Any of them brings `catalogue`. With none, it reads what is public.',
  })
  permissions!: string[];

  @Column('simple-json')
  @Field(() => [String], { description: 'The libraries that it is limited to. Empty for all.' })
  libraryCodes!: string[];

  @Column('date', { nullable: true })
  @Field(() => DateScalar, { nullable: true, description: 'The last day on which it works.' })
  expiresOn!: LocalDate | null;

  @Column('datetime')
  @Field({ description: 'When it was made.' })
  createdAt!: Date;

  @Column('datetime', { nullable: true })
  @Field(() => Date, { nullable: true, description: 'When it was last used, to the minute.' })
  lastUsedAt!: Date | null;

  @Column('datetime', { nullable: true })
  @Field(() => Date, { nullable: true, description: 'When it was revoked.' })
  revokedAt!: Date | null;
}
