import {
  DateScalar,
  Flag,
  type LocalDate,
  OptionalText,
  type Permission,
  type RequestContext,
} from '@carrel/core';
import { Field, ID, Int, ObjectType, registerEnumType } from '@nestjs/graphql';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import { Recurrence } from './recurrence';

export enum TaskKind {
  REPORT = 'REPORT',
  PATRON_IMPORT = 'PATRON_IMPORT',
  BACKUP = 'BACKUP',
}

export enum ResultDelivery {
  CSV = 'CSV',
  XLSX = 'XLSX',
  LINK = 'LINK',
}

registerEnumType(TaskKind, { name: 'ScheduledTaskKind', description: 'What a task does.' });
registerEnumType(Recurrence, { name: 'TaskRecurrence', description: 'How often a task runs.' });
registerEnumType(ResultDelivery, {
  name: 'ReportDelivery',
  description: 'How a result is mailed: as a file, or as a link that needs sign-in.',
});

/** Besides `tools.schedule_tasks`, what it takes to see, change or own a task. */
export const KIND_PERMISSIONS: Record<TaskKind, Permission> = {
  REPORT: 'reports.execute_reports',
  PATRON_IMPORT: 'tools.import_patrons',
  BACKUP: 'superlibrarian',
};

export function kindsOpenTo(ctx: RequestContext): TaskKind[] {
  return Object.values(TaskKind).filter((kind) => ctx.may(KIND_PERMISSIONS[kind]));
}

@Entity('scheduled_task')
@ObjectType({ description: 'A report, a patron import or a backup that runs by the clock.' })
export class ScheduledTask {
  @PrimaryGeneratedColumn()
  @Field(() => ID, { description: 'Identifies the task.' })
  id!: number;

  @Column({ length: 255 })
  @Field({ description: 'What staff call it. It is also the subject of its mail.' })
  name!: string;

  @Column('varchar')
  @Field(() => TaskKind, { description: 'What it does. It never changes.' })
  kind!: TaskKind;

  @Column('int', { nullable: true })
  ownerId!: number | null;

  /** Its mail comes from this library. */
  @Column()
  libraryCode!: string;

  @Column('simple-json')
  @Field(() => [String], { description: 'The e-mail addresses that hear from it. At most 20.' })
  recipients!: string[];

  @Column('varchar')
  @Field(() => Recurrence, { description: 'How often it runs.' })
  recurrence!: Recurrence;

  @Column()
  @Field({ description: "As hh:mm in the library's time zone." })
  time!: string;

  @Column('date', { nullable: true })
  @Field(() => DateScalar, { nullable: true, description: 'The day, if it runs once.' })
  date!: LocalDate | null;

  @Column('simple-json')
  @Field(() => [Int], { description: 'If it is weekly: from 0 for Sunday to 6 for Saturday.' })
  weekdays!: number[];

  @Column('int', { nullable: true })
  @Field(() => Int, {
    nullable: true,
    description: 'If it is monthly. A month that is too short has it on its last day.',
  })
  dayOfMonth!: number | null;

  @Flag('Whether it is held back from running by the clock.')
  isPaused!: boolean;

  /** A day and not an instant, so that it follows a change of the time zone. */
  @Column('date', { nullable: true })
  dueOn!: LocalDate | null;

  /** An extra run, for a file that was still being written. */
  @Column('datetime', { nullable: true })
  retryAt!: Date | null;

  @Column('int', { nullable: true })
  @Field(() => ID, { nullable: true, description: 'The report to run.' })
  reportId!: number | null;

  @Column('simple-json')
  @Field(() => [String], {
    description: "One for each of the report's prompts. A date may be `today-7`.",
  })
  answers!: string[];

  @Column('varchar', { nullable: true })
  @Field(() => ResultDelivery, {
    nullable: true,
    description: "How the report's result is mailed.",
  })
  delivery!: ResultDelivery | null;

  @Flag('Whether a result without rows goes unmailed.')
  skipsEmpty!: boolean;

  @OptionalText('The label of the import folder.')
  folder!: string | null;

  @OptionalText('Which of its files to take, such as `students-*.csv`.')
  filePattern!: string | null;

  @OptionalText('The saved mapping. Without one, columns go by their headers.', 80)
  mappingName!: string | null;

  @OptionalText('The target by which a row finds its patron. The card number, unless given.', 80)
  matchTarget!: string | null;

  @OptionalText('The library for rows that name none.', 10)
  defaultLibraryCode!: string | null;

  @OptionalText('The category for rows that name none.', 10)
  defaultCategoryCode!: string | null;

  @Flag('Whether the import changes the patrons that rows find, rather than skip them.')
  overwrites!: boolean;

  @Flag('Whether a blank cell keeps the old value.')
  keepsOnBlank!: boolean;

  @Flag('Whether the import renews the patrons that rows find.')
  renewsExpiry!: boolean;

  @Column('int', { nullable: true })
  @Field(() => Int, {
    nullable: true,
    description:
      'An import that would add or change more than this share of all patrons waits for a person.',
  })
  maxChangePercent!: number | null;

  @Column('int', { nullable: true })
  @Field(() => Int, { nullable: true, description: 'How many backups to keep. 7, unless given.' })
  copiesKept!: number | null;
}
