import { type Config, CoreModule, serverLog } from '@carrel/core';
import {
  type DynamicModule,
  type INestApplicationContext,
  Module,
  type Type,
} from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { MODULES } from './modules';

@Module({})
class ApplicationModule {}

export async function rootModule(config: Config, ...more: Type[]): Promise<DynamicModule> {
  const core = await CoreModule.connected(config, MODULES);
  return {
    module: ApplicationModule,
    imports: [core, ...MODULES.map(({ module }) => module), ...more],
  };
}

export const NEST_OPTIONS = { logger: serverLog, abortOnError: false };

/** Every module's services with no HTTP server, for a command or a worker. */
export async function createApplication(config: Config): Promise<INestApplicationContext> {
  return NestFactory.createApplicationContext(await rootModule(config), NEST_OPTIONS);
}
