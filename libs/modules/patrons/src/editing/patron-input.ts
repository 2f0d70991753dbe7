import { codeKey, DateScalar, type LocalDate, normaliseText, toRowId } from '@carrel/core';
import type { Type } from '@nestjs/common';
import { Field, ID, InputType } from '@nestjs/graphql';
import { PATRON_FIELDS, type PatronDetails } from '../records/patron-fields';
import { asList, attributeField, type PatronRecord } from '../records/patron-record';
import { addDetailFields } from '../records/patron.entity';
import { tidyAttribute, tidyText } from '../rules/field-rules';
import type { PatronPolicy } from '../rules/patron-policy';

@InputType({ description: "All of a patron's values of one attribute type." })
class PatronAttributeInput {
  @Field({ description: "The type's code." })
  code!: string;

  @Field(() => [String], { description: 'The values. None removes the attribute.' })
  values!: string[];
}

@InputType({ description: 'Another patron who answers for this one.' })
class PatronGuarantorInput {
  @Field(() => ID, { description: "The guarantor's id." })
  guarantorId!: string;

  @Field(() => String, { nullable: true, description: 'Such as "mother".' })
  relationship?: string | null;
}

function detailsInput(): Type<Partial<PatronDetails>> {
  @InputType({ isAbstract: true })
  class Details {}
  addDetailFields(Details, () => true);
  return Details;
}

@InputType({
  description:
    "A patron's fields. A new patron needs those that `patronFields` marks as required; dates and a username are filled in.",
})
export class PatronInput extends detailsInput() {
  @Field(() => [PatronAttributeInput], {
    nullable: true,
    description: 'Replaces the types that it names.',
  })
  attributes?: PatronAttributeInput[] | null;

  @Field(() => [PatronGuarantorInput], {
    nullable: true,
    description: 'Replaces all the guarantors.',
  })
  guarantors?: PatronGuarantorInput[] | null;
}

@InputType({ description: 'A restriction to place by hand.' })
export class PatronRestrictionInput {
  @Field(() => DateScalar, { nullable: true, description: 'Its last day. Null if it has no end.' })
  expiresOn?: LocalDate | null;

  @Field(() => String, { nullable: true, description: 'Why, for staff to read.' })
  comment?: string | null;
}

export function recordOfInput(input: PatronInput, policy: PatronPolicy): PatronRecord {
  const record: Record<string, unknown> = {};
  for (const field of PATRON_FIELDS) {
    const value = input[field.name];
    if (value !== undefined)
      record[field.name] = typeof value === 'string' ? tidyText(field, value, policy) : value;
  }
  for (const { code, values } of input.attributes ?? []) {
    const type = policy.attributeTypes.get(codeKey(code));
    const field = attributeField(type?.code ?? code);
    record[field] = tidyAttribute(type, [...((record[field] as string[] | null) ?? []), ...values]);
  }
  if (input.guarantors !== undefined) {
    record['guarantors'] = asList(
      (input.guarantors ?? []).map(({ guarantorId, relationship }) => ({
        guarantorId: toRowId(guarantorId),
        relationship: normaliseText(relationship ?? '') || null,
      })),
    );
  }
  return record as PatronRecord;
}
