import { Ctx, Payload, RequestContext, Requires, toPayload } from '@carrel/core';
import { Args, Field, InputType, Int, ObjectType, Query, Resolver } from '@nestjs/graphql';
import type { NoticeProblem, Part } from '../rendering/compiled-notice';
import { TemplateTextInput } from '../templates/templates.resolver';
import { NoticePreviews, type Preview, type PreviewRequest } from './notice-previews';

const Optional = (description: string): PropertyDecorator =>
  Field(() => String, { nullable: true, description });

@InputType({ description: 'A template that need not be saved, and what to show it with.' })
class NoticePreviewInput extends TemplateTextInput implements PreviewRequest {
  @Field({ description: "The notice's code, which decides the data that it gets." })
  code!: string;

  @Optional("The notice's module. That of the code, unless given.")
  module?: string | null;

  @Optional("The library that sends it. The patron's own, unless given.")
  libraryCode?: string | null;

  @Optional('Whom to show it for. Someone who fits, unless given.')
  cardNumber?: string | null;

  @Optional('The item whose loan, hold or transfer to show.')
  barcode?: string | null;
}

@ObjectType('NoticeProblem', { description: 'An error or a warning about a template.' })
class NoticeProblemType implements NoticeProblem {
  @Field(() => String, { description: 'Either "subject" or "body".' })
  part!: Part;

  @Field(() => Int, { nullable: true, description: 'From 1. Null if it is not of one line.' })
  line!: number | null;

  @Field({ description: 'The cause, in words for a person.' })
  message!: string;
}

@ObjectType({ description: 'What a template would say.' })
class NoticePreview implements Preview {
  @Optional('Null if there are errors.')
  subject!: string | null;

  @Optional('Plain text, or sanitised HTML. Null if there are errors.')
  body!: string | null;

  @Optional('The body as a whole HTML page, under NoticeCSS or SlipCSS. Null if there are errors.')
  document!: string | null;

  @Field(() => [NoticeProblemType], { description: 'What keeps it from being rendered.' })
  errors!: NoticeProblem[];

  @Field(() => [NoticeProblemType], { description: 'Unknown names, and what will be left out.' })
  warnings!: NoticeProblem[];

  @Field({ description: 'Whose data it shows, in a sentence.' })
  basis!: string;
}

@ObjectType({ description: 'The answer to a request for a preview.' })
class NoticePreviewPayload extends Payload {
  @Field(() => NoticePreview, { nullable: true, description: 'Null if refused.' })
  preview!: Preview | null;
}

@Resolver()
export class PreviewResolver {
  constructor(private readonly previews: NoticePreviews) {}

  @Query(() => NoticePreviewPayload, {
    description: 'Renders a template on a real patron, loan or hold. It sends and changes nothing.',
  })
  @Requires('tools.edit_notices')
  async noticePreview(
    @Ctx() ctx: RequestContext,
    @Args('input', { description: 'What to render.' }) input: NoticePreviewInput,
  ): Promise<NoticePreviewPayload> {
    return toPayload('preview', await this.previews.preview(ctx, input));
  }
}
