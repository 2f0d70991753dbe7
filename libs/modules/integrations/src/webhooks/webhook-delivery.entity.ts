import { Field, ID, Int, ObjectType, registerEnumType } from '@nestjs/graphql';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';

export enum DeliveryState {
  PENDING = 'PENDING',
  DELIVERED = 'DELIVERED',
  FAILED = 'FAILED',
}

registerEnumType(DeliveryState, {
  name: 'WebhookDeliveryState',
  description: 'How far a delivery has come.',
  valuesMap: { FAILED: { description: 'A test that was not taken. Changes are never given up.' } },
});

export type DeliveryType = 'changes' | 'gap' | 'test';

@Entity('webhook_delivery')
@ObjectType({ description: 'One request to a webhook, with its last try.' })
export class WebhookDelivery {
  @PrimaryGeneratedColumn()
  @Field(() => ID, { description: 'Identifies the delivery.' })
  id!: number;

  @Column()
  webhookId!: number;

  @Column()
  @Field({ description: 'Its `webhook-id` header, which is the same at every try.' })
  messageId!: string;

  @Column('varchar')
  @Field(() => String, { description: '`changes`, `gap` or `test`.' })
  type!: DeliveryType;

  @Column('text')
  @Field({ description: 'The JSON that is posted.' })
  body!: string;

  @Column()
  @Field(() => Int, { description: 'How many changes it holds.' })
  changeCount!: number;

  @Column('varchar')
  @Field(() => DeliveryState, { description: 'How far it has come.' })
  state!: DeliveryState;

  @Column()
  @Field(() => Int, { description: 'How often it has been tried.' })
  attempts!: number;

  @Column('varchar', { nullable: true })
  @Field(() => String, { nullable: true, description: 'What came of the last try.' })
  outcome!: string | null;

  @Column('datetime')
  @Field({ description: 'When it was made.' })
  createdAt!: Date;

  @Column('datetime', { nullable: true })
  @Field(() => Date, { nullable: true, description: 'When it was last tried.' })
  triedAt!: Date | null;

  @Column('datetime', { nullable: true })
  @Field(() => Date, { nullable: true, description: 'When it is tried next.' })
  nextTryAt!: Date | null;
}
