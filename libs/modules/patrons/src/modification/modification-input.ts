import { Field, InputType, OmitType, registerEnumType } from '@nestjs/graphql';
import { PatronInput, PatronRestrictionInput } from '../editing/patron-input';

export enum AttributeAction {
  SET = 'SET',
  ADD = 'ADD',
  REMOVE = 'REMOVE',
}
registerEnumType(AttributeAction, {
  name: 'PatronAttributeAction',
  description: "What to do to a patron's values of one attribute type.",
  valuesMap: {
    SET: { description: 'Replace them with the given ones.' },
    ADD: { description: 'Add the given ones to them.' },
    REMOVE: { description: 'Remove the given ones or, if none is given, all.' },
  },
});

export enum RestrictionLifting {
  ALL = 'ALL',
  MANUAL = 'MANUAL',
  EXPIRED = 'EXPIRED',
}
registerEnumType(RestrictionLifting, {
  name: 'RestrictionLifting',
  description: 'Which restrictions to lift.',
  valuesMap: {
    MANUAL: { description: 'Those placed by hand or by an import.' },
    EXPIRED: { description: 'Those whose last day has passed.' },
  },
});

@InputType('PatronAttributeChangeInput', { description: 'A change to one attribute type.' })
export class AttributeChange {
  @Field({ description: "The type's code." })
  code!: string;

  @Field(() => AttributeAction, { description: 'What to do.' })
  action!: AttributeAction;

  @Field(() => [String], { description: 'The values to do it with.' })
  values!: string[];
}

@InputType('PatronDetailsInput', { description: "A patron's plain fields." })
export class DetailsInput extends OmitType(PatronInput, ['attributes', 'guarantors']) {}

@InputType('PatronModificationInput', { description: 'What to do to every selected patron.' })
export class Modification {
  @Field(() => DetailsInput, {
    nullable: true,
    description: 'A field left out stays, and null clears it.',
  })
  fields?: DetailsInput | null;

  @Field(() => [AttributeChange], { nullable: true, description: 'Done in the order given.' })
  attributes?: AttributeChange[] | null;

  @Field(() => RestrictionLifting, {
    nullable: true,
    description:
      'Restrictions to lift, before any is added. It needs circulate.manage_restrictions.',
  })
  liftRestrictions?: RestrictionLifting | null;

  @Field(() => PatronRestrictionInput, {
    nullable: true,
    description: 'A restriction to add. It needs circulate.manage_restrictions.',
  })
  addRestriction?: PatronRestrictionInput | null;
}
