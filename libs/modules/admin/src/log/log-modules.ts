import { AuditLog, Database, groupBy, Preferences, RequestContext } from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { Field, ObjectType } from '@nestjs/graphql';

@ObjectType({ description: 'A part of the log.' })
export class LogModule {
  @Field({ description: 'What its entries have as their `module`.' })
  name!: string;

  @Field({ description: 'What staff call it.' })
  label!: string;

  @Field(() => [String], {
    description: 'The preferences that switch it. None if it is always written.',
  })
  switches!: string[];

  @Field(() => [String], { description: 'Those of them that are off.' })
  switchedOff!: string[];

  @Field(() => [String], { description: 'The actions that its entries have.' })
  actions!: string[];
}

@Injectable()
export class LogModules {
  constructor(
    private readonly db: Database,
    private readonly audit: AuditLog,
    private readonly preferences: Preferences,
  ) {}

  /** Those that Carrel writes, and any other that has entries. */
  async all(ctx: RequestContext): Promise<LogModule[]> {
    const logged = await this.db.query<{ module: string; action: string }>(
      ctx,
      'SELECT module, action FROM audit_entry GROUP BY module, action ORDER BY module, action',
    );
    const known = groupBy(this.audit.modules, ({ name }) => name);
    const modules: LogModule[] = [];
    for (const name of new Set([...known.keys(), ...logged.map(({ module }) => module)])) {
      const switches = known.get(name)?.flatMap((each) => each.switch ?? []) ?? [];
      const states = await Promise.all(switches.map((each) => this.preferences.get(ctx, each)));
      modules.push({
        name,
        label: known.get(name)?.[0].label ?? name,
        switches: switches.map((each) => each.name),
        switchedOff: switches.flatMap((each, index) => (states[index] ? [] : each.name)),
        actions: logged.flatMap(({ module, action }) => (module === name ? action : [])),
      });
    }
    return modules.sort((a, b) => a.label.localeCompare(b.label));
  }
}
