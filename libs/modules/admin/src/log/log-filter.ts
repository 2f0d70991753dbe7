import { Channel, DateScalar, type LocalDate, PagingArgs } from '@carrel/core';
import { ArgsType, Field, ID, InputType } from '@nestjs/graphql';

const Text = (description: string): PropertyDecorator =>
  Field(() => String, { nullable: true, description });
const Id = (description: string): PropertyDecorator =>
  Field(() => ID, { nullable: true, description });

@InputType({ description: 'Conditions that must all hold.' })
export class AuditEntryFilter {
  @Text('The part of the log, such as PATRONS.')
  module?: string | null;

  @Text('What was done, such as MODIFY.')
  action?: string | null;

  @Id('Who did it.')
  actorId?: string | null;

  @Text('The type of what was changed.')
  subjectType?: string | null;

  @Id('The id or code of what was changed.')
  subjectId?: string | null;

  @Id('The batch that made the change.')
  batchId?: string | null;

  @Field(() => Channel, { nullable: true, description: 'How it came in.' })
  channel?: Channel | null;

  @Field(() => DateScalar, {
    nullable: true,
    description: "On or after this day of the library's.",
  })
  from?: LocalDate | null;

  @Field(() => DateScalar, { nullable: true, description: 'On or before this day.' })
  to?: LocalDate | null;
}

@ArgsType()
export class LogArgs extends PagingArgs {
  @Field(() => AuditEntryFilter, { nullable: true, description: 'Narrows the list.' })
  filter?: AuditEntryFilter | null;
}

export interface LogCriteria {
  filter?: AuditEntryFilter | null;
  search?: string | null;
}
