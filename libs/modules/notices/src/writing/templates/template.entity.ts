import { OptionalText } from '@carrel/core';
import { Field, ID, Int, ObjectType, registerEnumType } from '@nestjs/graphql';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import type { TemplateSyntax } from '../../syntax';
import { Transport } from './transport';

const SYNTAXES = { HANDLEBARS: 'HANDLEBARS', KOHA: 'KOHA' } as const;

registerEnumType(SYNTAXES, {
  name: 'TemplateSyntax',
  description: 'The language in which a template is written.',
  valuesMap: { KOHA: { description: '`<<table.column>>` tags, mixed with Template Toolkit.' } },
});

/** What a save changes, and a version keeps. */
@ObjectType({ isAbstract: true })
export class TemplateText {
  @Column('varchar')
  @Field(() => SYNTAXES, { description: 'How the subject and the body are written.' })
  syntax!: TemplateSyntax;

  @Column('boolean')
  @Field({ description: 'Whether the body is HTML. Only e-mail and print can be.' })
  isHtml!: boolean;

  @Column('varchar')
  @Field({ description: "An e-mail's subject, or the title of a letter." })
  subject!: string;

  @Column('mediumtext')
  @Field({ description: 'The message.' })
  body!: string;
}

export function textOf({ syntax, isHtml, subject, body }: TemplateText): TemplateText {
  return { syntax, isHtml, subject, body };
}

@Entity('notice_template')
@ObjectType({ description: "A notice's text for one transport, in one language." })
export class NoticeTemplate extends TemplateText {
  @PrimaryGeneratedColumn()
  @Field(() => ID, { description: 'Identifies the template.' })
  id!: number;

  @Column()
  noticeId!: number;

  @Column()
  @Field({ description: 'A code such as fr-CA, or "default".' })
  language!: string;

  @Column('varchar')
  @Field(() => Transport, { description: 'The way in which it is sent. Slips are PRINT.' })
  transport!: Transport;

  @Column()
  @Field(() => Int, { description: 'Counts its saves, from 1.' })
  version!: number;
}

@Entity('notice_template_version')
@ObjectType({ description: 'A template as it was saved.' })
export class NoticeTemplateVersion extends TemplateText {
  @PrimaryGeneratedColumn()
  id!: number;

  @Column()
  templateId!: number;

  @Column()
  @Field(() => Int, { description: 'Its number, from 1.' })
  version!: number;

  @OptionalText('How it came about, unless it was typed.', 300)
  note!: string | null;

  @Column()
  @Field({ description: 'The name of whoever saved it.' })
  savedBy!: string;

  @Column('datetime')
  @Field({ description: 'When it was saved.' })
  savedAt!: Date;
}
