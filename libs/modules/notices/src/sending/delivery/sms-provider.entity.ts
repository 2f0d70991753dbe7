import { Field, ID, ObjectType } from '@nestjs/graphql';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';

@Entity('sms_provider')
@ObjectType({ description: 'A service that turns an e-mail to NUMBER@DOMAIN into a text message.' })
export class SmsProvider {
  @PrimaryGeneratedColumn()
  @Field(() => ID, { description: "The number that a patron's `smsProviderId` names." })
  id!: number;

  @Column({ length: 100 })
  @Field({ description: 'The name that staff see.' })
  name!: string;

  @Column({ length: 200 })
  @Field({ description: 'What follows the @.' })
  domain!: string;
}
