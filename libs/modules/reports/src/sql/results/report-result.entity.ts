import { Field, ID, Int, ObjectType } from '@nestjs/graphql';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import { ReportColumn } from '../running/report-columns';

@Entity('report_result')
@ObjectType({
  description:
    'The rows of one run of a report, kept for a while so that they page and download alike.',
})
export class ReportResult {
  @PrimaryGeneratedColumn()
  @Field(() => ID, { description: 'Identifies the result.' })
  id!: number;

  @Column('int', { nullable: true })
  @Field(() => ID, { nullable: true, description: 'The report. Null for SQL that was not saved.' })
  reportId!: number | null;

  @Column()
  @Field({ description: "The report's name." })
  name!: string;

  @Column('int', { nullable: true })
  runnerId!: number | null;

  @Column('simple-json')
  @Field(() => [String], { description: 'What its prompts were told.' })
  answers!: string[];

  @Column('simple-json')
  @Field(() => [ReportColumn], { description: 'Its columns.' })
  columns!: ReportColumn[];

  /** Whether the SQL itself writes HTML, such as `<a …>` or `<br>`. If not, such text in a cell is data. */
  @Column()
  buildsMarkup!: boolean;

  /** Null until the last row is stored. */
  @Column('int', { nullable: true })
  @Field(() => Int, { description: 'How many rows it has.' })
  rowCount!: number;

  @Column()
  @Field(() => Int, { description: 'How long it took.' })
  milliseconds!: number;

  @Column('datetime')
  @Field({ description: 'When it ran.' })
  ranAt!: Date;

  @Column('datetime')
  @Field({
    description: 'When it is deleted. Erasing patrons or anonymising in bulk deletes it sooner.',
  })
  expiresAt!: Date;
}
