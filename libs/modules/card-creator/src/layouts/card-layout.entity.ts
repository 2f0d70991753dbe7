import {
  type Alignment,
  type CardElement,
  type CardSide,
  type Design,
  type ElementKind,
  type FontFamily,
  type Symbology,
  type Unit,
} from '@carrel/card-geometry';
import { Flag } from '@carrel/core';
import {
  Field,
  Float,
  ID,
  InputType,
  Int,
  ObjectType,
  OmitType,
  PartialType,
} from '@nestjs/graphql';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import {
  AlignmentEnum,
  FontEnum,
  KindEnum,
  Length,
  SideEnum,
  SymbologyEnum,
  UnitColumn,
} from '../cards-api';

@ObjectType('CardElement', {
  description: "One thing on a card. Lengths are in its layout's unit, from the lower left corner.",
})
export class CardElementType implements CardElement {
  @Field(() => KindEnum, { description: 'What it is. A barcode holds the card number.' })
  kind!: ElementKind;

  @Field(() => Float, { description: 'Its left edge.' })
  x!: number;

  @Field(() => Float, { description: "Its lower edge, or a text's first baseline." })
  y!: number;

  @Field(() => Float, { description: "Its width. A barcode's includes the quiet zones." })
  width!: number;

  @Field(() => Float, { description: 'Its height. A text needs none.' })
  height!: number;

  @Field({ description: "A text's wording, with fields such as <firstname>." })
  text!: string;

  @Field(() => FontEnum, { description: "A text's font." })
  fontFamily!: FontFamily;

  @Field({ description: 'Whether a text is bold.' })
  isBold!: boolean;

  @Field({ description: 'Whether a text is italic.' })
  isItalic!: boolean;

  @Field(() => Float, { description: "The size in points of a text, or of a barcode's number." })
  fontSize!: number;

  @Field(() => AlignmentEnum, { description: 'Where a text lies in its width.' })
  alignment!: Alignment;

  @Field(() => Int, { description: 'How many lines a text may take before it shrinks.' })
  maxLines!: number;

  @Field({ description: 'The colour of a text or a box, as #rrggbb.' })
  colour!: string;

  @Field(() => SymbologyEnum, { description: "A barcode's kind." })
  symbology!: Symbology;

  @Field({ description: 'Whether the number stands under a barcode.' })
  showsNumber!: boolean;

  @Field(() => ID, { nullable: true, description: 'The card image that an image shows.' })
  imageId!: string | null;
}

@InputType({ description: 'One thing on a card. It needs a kind and a width.' })
export class CardElementInput extends PartialType(CardElementType, InputType) {}

@Entity('card_layout')
@ObjectType({ description: 'What is printed on one side of a card, and where.' })
export class CardLayout implements Design {
  @PrimaryGeneratedColumn()
  @Field(() => ID, { description: 'Identifies the layout.' })
  id!: number;

  @Column({ length: 100 })
  @Field({ description: 'Its name, which no other layout has.' })
  name!: string;

  @Column('varchar', { default: 'FRONT' })
  @Field(() => SideEnum, { description: 'A sheet of backs is mirrored, to match its fronts.' })
  side!: CardSide;

  @UnitColumn()
  unit!: Unit;

  @Length('The width of the card that it was designed on.')
  cardWidth!: number;

  @Length('The height of the card that it was designed on.')
  cardHeight!: number;

  @Flag('Whether it stretches to a card of another size, or keeps to the lower left corner.')
  scalesToFit!: boolean;

  @Flag("Whether the card's edge is printed, to cut along.")
  printsOutline!: boolean;

  @Flag('Whether a grid is printed over the card, to measure by.')
  printsGrid!: boolean;

  @Column('simple-json')
  @Field(() => [CardElementType], { description: 'What stands on it, from the back to the front.' })
  elements!: CardElement[];
}

@InputType({ description: "A layout's values. A new one needs a name, a unit and a card size." })
export class CardLayoutInput extends OmitType(PartialType(CardLayout, InputType), [
  'id',
  'elements',
]) {
  @Field(() => [CardElementInput], { nullable: true, description: 'Replaces all of them.' })
  elements?: CardElementInput[] | null;
}
