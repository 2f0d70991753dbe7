import { Field, ID, ObjectType, registerEnumType } from '@nestjs/graphql';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';

/** In the order of a request's life. */
export enum ArticleRequestState {
  REQUESTED = 'REQUESTED',
  PENDING = 'PENDING',
  PROCESSING = 'PROCESSING',
  COMPLETED = 'COMPLETED',
  CANCELLED = 'CANCELLED',
}

registerEnumType(ArticleRequestState, {
  name: 'ArticleRequestState',
  description: 'Where an article request is in its life. It only moves forward.',
  valuesMap: {
    REQUESTED: { description: 'Staff have yet to look at it.' },
    PENDING: { description: 'It is accepted, and waits its turn.' },
    PROCESSING: { description: 'It is being copied or scanned.' },
  },
});

export enum ArticleFormat {
  PHOTOCOPY = 'PHOTOCOPY',
  SCAN = 'SCAN',
}

registerEnumType(ArticleFormat, { name: 'ArticleFormat', description: 'What the patron gets.' });

const Text = (description: string): PropertyDecorator =>
  Field(() => String, { nullable: true, description });

@Entity('article_request')
@ObjectType({
  description: "A patron's request for a copy of a part of something in the catalogue.",
})
export class ArticleRequest {
  @PrimaryGeneratedColumn()
  @Field(() => ID, { description: 'Identifies the request.' })
  id!: number;

  @Column('int', { nullable: true })
  patronId!: number | null;

  @Column('int', { nullable: true })
  recordId!: number | null;

  @Column('int', { nullable: true })
  itemId!: number | null;

  @Column()
  pickupLibraryCode!: string;

  @Column('varchar')
  @Field(() => ArticleRequestState, { description: 'Where it is in its life.' })
  state!: ArticleRequestState;

  @Column('varchar')
  @Field(() => ArticleFormat, { description: 'What the patron gets.' })
  format!: ArticleFormat;

  @Column('varchar', { nullable: true })
  @Text('The title of the article or chapter.')
  articleTitle!: string | null;

  @Column('varchar', { nullable: true })
  @Text('Who wrote it.')
  author!: string | null;

  @Column('varchar', { nullable: true })
  @Text('The volume that it is in.')
  volume!: string | null;

  @Column('varchar', { nullable: true })
  @Text('The issue that it is in.')
  issue!: string | null;

  @Column('varchar', { nullable: true })
  @Text("When it appeared, in the patron's words.")
  issueDate!: string | null;

  @Column('varchar', { nullable: true })
  @Text('Which pages.')
  pages!: string | null;

  @Column('varchar', { nullable: true })
  @Text('Which chapters.')
  chapters!: string | null;

  @Column()
  @Field({ description: 'Whether the table of contents is wanted.' })
  wantsContents!: boolean;

  @Column('varchar', { nullable: true })
  @Text('What the patron added.')
  patronNote!: string | null;

  @Column('varchar', { nullable: true })
  @Text('A note that the patron does not see.')
  staffNote!: string | null;

  @Column('varchar', { nullable: true })
  @Text('The web addresses of the finished scan, with spaces between them.')
  links!: string | null;

  @Column('varchar', { nullable: true })
  @Text('Why it was cancelled, as the patron is told.')
  cancellationReason!: string | null;

  @Column('datetime')
  @Field({ description: 'When it was placed.' })
  placedAt!: Date;

  @Column('datetime')
  @Field({ description: 'When it last changed.' })
  updatedAt!: Date;

  @Column('datetime', { nullable: true })
  @Field(() => Date, { nullable: true, description: 'When it was completed or cancelled.' })
  endedAt!: Date | null;
}
