import { Flag, OptionalText } from '@carrel/core';
import { Field, ID, InputType, Int, ObjectType, PartialType, PickType } from '@nestjs/graphql';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';

export const FILE_ROUTE = '/cgi-bin/koha/opac-retrieve-file.pl';

/** Koha's address for it, which records that come from Koha already hold. */
export const pathOf = ({ hash }: StoredFile): string => `${FILE_ROUTE}?id=${hash}`;

@Entity('stored_file')
@ObjectType({ description: 'A file that staff have uploaded to link to.' })
export class StoredFile {
  @PrimaryGeneratedColumn()
  @Field(() => ID, { description: 'Identifies the file.' })
  id!: number;

  @Column({ length: 40 })
  @Field({ description: 'Names it in its address.' })
  hash!: string;

  @Column({ length: 255 })
  @Field({ description: 'Its file name.' })
  name!: string;

  @Column()
  @Field(() => Int, { description: 'In bytes.' })
  size!: number;

  @OptionalText('An authorised value of UPLOAD. A file without one is temporary.', 80)
  category!: string | null;

  @Flag('Whether anyone may download it. Otherwise only staff who may upload can.')
  isPublic!: boolean;

  @Column('int', { nullable: true })
  ownerId!: number | null;

  @Column('datetime')
  @Field({ description: 'When it was uploaded.' })
  createdAt!: Date;
}

@InputType({ description: 'How a file is kept. A new one is temporary and private, unless told.' })
export class StoredFileInput extends PickType(PartialType(StoredFile, InputType), [
  'name',
  'category',
  'isPublic',
]) {}
