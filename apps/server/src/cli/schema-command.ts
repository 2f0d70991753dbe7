import { CoreModule, describeAccess } from '@carrel/core';
import type { Type } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { GraphQLSchemaBuilderModule, GraphQLSchemaFactory } from '@nestjs/graphql';
import type { Command } from 'commander';
import { lexicographicSortSchema, printSchema } from 'graphql';
import { NEST_OPTIONS } from '../application';
import { MODULES } from '../modules';
import { print } from './command';

export function addSchemaCommand(program: Command): void {
  program
    .command('schema')
    .description('print the GraphQL schema')
    .action(async () => print([await schemaText()]));
}

/** Built from the resolvers' declarations alone, so it needs no database. */
async function schemaText(): Promise<string> {
  const builder = await NestFactory.createApplicationContext(
    GraphQLSchemaBuilderModule,
    NEST_OPTIONS,
  );
  const providers = [CoreModule, ...MODULES.map(({ module }) => module)].flatMap((module): Type[] =>
    Reflect.getMetadata('providers', module),
  );
  const schema = await builder.get(GraphQLSchemaFactory).create(providers);
  return `${printSchema(lexicographicSortSchema(describeAccess(schema)))}\n`;
}
