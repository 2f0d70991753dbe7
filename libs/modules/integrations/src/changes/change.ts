import { Field, ID, ObjectType, registerEnumType } from '@nestjs/graphql';

export enum ChangeSubject {
  PATRON = 'PATRON',
  RECORD = 'RECORD',
  ITEM = 'ITEM',
  LOAN = 'LOAN',
  HOLD = 'HOLD',
  ACCOUNT_LINE = 'ACCOUNT_LINE',
}

export enum ChangeAction {
  CREATED = 'CREATED',
  UPDATED = 'UPDATED',
  DELETED = 'DELETED',
}

registerEnumType(ChangeSubject, {
  name: 'ChangeSubject',
  description: 'What a change is to.',
  valuesMap: { ITEM: { description: 'An item, also when it is lent, returned, held or sent.' } },
});
registerEnumType(ChangeAction, { name: 'ChangeAction', description: 'What a change did.' });

@ObjectType({ description: 'Word that something changed. It holds no personal data itself.' })
export class Change {
  @Field({ description: 'Its place in the feed. No other change has the same.' })
  cursor!: string;

  @Field({ description: 'When it was made.' })
  changedAt!: Date;

  @Field(() => ChangeSubject, { description: 'What it is to.' })
  subject!: ChangeSubject;

  @Field(() => ID, { description: 'Which one.' })
  subjectId!: number;

  @Field(() => ChangeAction, { description: 'What it did. A loan or hold that ends is UPDATED.' })
  action!: ChangeAction;
}
