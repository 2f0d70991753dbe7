import { ObjectType, PickType } from '@nestjs/graphql';
import { Library } from './library.entity';

@ObjectType({ description: 'A branch, as the public sees it.' })
export class PublicLibrary extends PickType(Library, [
  'code',
  'name',
  'address',
  'address2',
  'city',
  'state',
  'postcode',
  'country',
  'phone',
  'email',
  'url',
]) {}
