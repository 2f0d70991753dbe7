import type { Correction, Stock, Unit } from '@carrel/card-geometry';
import { OptionalText } from '@carrel/core';
import { Field, ID, InputType, Int, ObjectType, OmitType, PartialType } from '@nestjs/graphql';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import { Length, UnitColumn } from '../cards-api';

@Entity('printer_profile')
@ObjectType({
  description: "Makes up for one printer's habits. Positive values move the print right and down.",
})
export class PrinterProfile implements Correction {
  @PrimaryGeneratedColumn()
  @Field(() => ID, { description: 'Identifies the profile.' })
  id!: number;

  @Column({ length: 100 })
  @Field({ description: 'What staff call the printer.' })
  printerName!: string;

  @OptionalText('The tray that it is for.', 100)
  paperBin!: string | null;

  @UnitColumn()
  unit!: Unit;

  @Length('Moves the whole page across.', 0)
  offsetX!: number;

  @Length('Moves the whole page down.', 0)
  offsetY!: number;

  @Length('Is added from each column to the next.', 0)
  creepX!: number;

  @Length('Is added for each row, the first included.', 0)
  creepY!: number;
}

@InputType({ description: "A profile's values. A new one needs a printer name and a unit." })
export class PrinterProfileInput extends OmitType(PartialType(PrinterProfile, InputType), ['id']) {}

@Entity('card_template')
@ObjectType({ description: 'How the cards lie on a sheet of stock.' })
export class CardTemplate implements Stock {
  @PrimaryGeneratedColumn()
  @Field(() => ID, { description: 'Identifies the template.' })
  id!: number;

  @Column({ length: 100 })
  @Field({ description: 'The name by which it is chosen as stock.' })
  name!: string;

  @OptionalText('What the stock is.')
  description!: string | null;

  @UnitColumn()
  unit!: Unit;

  @Length('The width of the sheet.')
  pageWidth!: number;

  @Length('The height of the sheet.')
  pageHeight!: number;

  @Length('The width of one card.')
  cardWidth!: number;

  @Length('The height of one card.')
  cardHeight!: number;

  @Column({ name: 'column_count' })
  @Field(() => Int, { description: 'How many cards lie side by side.' })
  columns!: number;

  @Column({ name: 'row_count' })
  @Field(() => Int, { description: 'How many cards lie one under another.' })
  rows!: number;

  @Length('From the left edge to the first column.')
  leftMargin!: number;

  @Length('From the top edge to the first row.')
  topMargin!: number;

  @Length('Between columns.')
  columnGap!: number;

  @Length('Between rows.')
  rowGap!: number;

  @Column('int', { nullable: true })
  profileId!: number | null;
}

@InputType({ description: "A template's values. A new one needs its name and every measure." })
export class CardTemplateInput extends OmitType(PartialType(CardTemplate, InputType), [
  'id',
  'profileId',
]) {
  @Field(() => ID, { nullable: true, description: 'Its printer profile. Null takes it off.' })
  profileId?: string | null;
}

@ObjectType({ description: 'A well-known stock, which can be printed on without a template.' })
export class CardStockPreset extends OmitType(CardTemplate, ['id', 'profileId']) {
  @Field(() => [String], { description: 'Other names for the same sheet.' })
  aliases!: string[];
}
