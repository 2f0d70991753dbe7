import { type LocalDate, OptionalText } from '@carrel/core';
import {
  Field,
  InputType,
  ObjectType,
  OmitType,
  PickType,
  registerEnumType,
} from '@nestjs/graphql';
import { Column, Entity } from 'typeorm';
import {
  Day,
  Key,
  NOTE_LENGTH,
  OptionalCount,
  OptionalDay,
  RequiredText,
} from '../storage/columns';

/** Each but the first is also the code of the notice that tells the patron. */
export enum SuggestionStatus {
  PENDING = 'PENDING',
  ACCEPTED = 'ACCEPTED',
  REJECTED = 'REJECTED',
  ORDERED = 'ORDERED',
  AVAILABLE = 'AVAILABLE',
}
registerEnumType(SuggestionStatus, {
  name: 'SuggestionStatus',
  description: 'How far a purchase suggestion has come.',
});

@Entity('purchase_suggestion')
@ObjectType({ description: 'A title that a patron would like the library to buy.' })
export class PurchaseSuggestion {
  @Key('Identifies the suggestion.') id!: number;
  @Column('int', { nullable: true }) patronId!: number | null;
  @RequiredText('The title.') title!: string;
  @OptionalText('The author.') author!: string | null;
  @OptionalText('The ISBN or another standard number.', 30) isbn!: string | null;
  @OptionalText('The publisher.') publisher!: string | null;
  @OptionalCount('The year of publication.') publicationYear!: number | null;
  @OptionalText('What the patron says about it.', NOTE_LENGTH) note!: string | null;

  @Column('varchar', { length: 16 })
  @Field(() => SuggestionStatus, { description: 'How far it has come.' })
  status!: SuggestionStatus;

  @OptionalText("The library's answer, which the patron reads.", NOTE_LENGTH) reason!:
    string | null;
  @Day('When it was made.') suggestedOn!: LocalDate;
  @OptionalDay('When its status last changed.') decidedOn!: LocalDate | null;
  @Column('int', { nullable: true }) orderLineId!: number | null;
}

@ObjectType({ description: "One of the viewer's own purchase suggestions." })
export class OwnSuggestion extends OmitType(PurchaseSuggestion, ['patronId']) {}

@InputType({ description: 'What a patron suggests.' })
export class SuggestionInput extends PickType(
  PurchaseSuggestion,
  ['title', 'author', 'isbn', 'publisher', 'publicationYear', 'note'],
  InputType,
) {}
