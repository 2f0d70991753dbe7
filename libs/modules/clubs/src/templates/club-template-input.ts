import { Field, ID, InputType, PartialType, PickType } from '@nestjs/graphql';
import { ClubField, ClubTemplate } from './club-template.entity';

@InputType({ description: 'A field of a template. A new one needs a name.' })
export class ClubFieldInput extends PickType(PartialType(ClubField, InputType), [
  'name',
  'description',
  'authorisedValueCategoryCode',
]) {
  @Field(() => ID, {
    nullable: true,
    description: 'The field that this is, which then keeps its answers.',
  })
  id?: string | null;
}

const WHOLE_LIST = 'All of them, in order: a field that the list leaves out is deleted.';

@InputType({ description: "A template's values. A new one needs a name." })
export class ClubTemplateInput extends PickType(PartialType(ClubTemplate, InputType), [
  'name',
  'description',
  'allowsPublicEnrolment',
  'requiresEmail',
  'libraryCode',
]) {
  @Field(() => [ClubFieldInput], {
    nullable: true,
    description: `Asked of each club. ${WHOLE_LIST}`,
  })
  clubFields?: ClubFieldInput[] | null;

  @Field(() => [ClubFieldInput], {
    nullable: true,
    description: `Asked at each enrolment. ${WHOLE_LIST}`,
  })
  enrolmentFields?: ClubFieldInput[] | null;
}
