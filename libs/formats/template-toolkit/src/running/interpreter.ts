import { LIMITS } from '../budget';
import type { Invocation, Statement, StatementOf, Template } from '../parsing/syntax-tree';
import type { Dialect } from './dialect';
import { Evaluator } from './evaluator';
import { exceptionOf, handlerFor, JUMPS, untilJump } from './exceptions';
import { Loop } from './loop';
import { charged } from './members';
import { Output } from './output';
import { Registry } from './registry';
import { Routines } from './routines';
import { Scope } from './scope';
import {
  type Context,
  Exception,
  type Filter,
  Hash,
  isEqual,
  keyOf,
  textOf,
  type Value,
} from './values';

/** Carries out one template's directives, once. */
export class Interpreter {
  private readonly values: Evaluator;
  private readonly output: Output;
  private readonly registry: Registry;
  private readonly routines: Routines;

  constructor(
    private readonly template: Template,
    scope: Scope,
    private readonly context: Context,
    dialect: Dialect,
  ) {
    this.values = new Evaluator(scope, template.assigned, context, dialect);
    this.output = new Output(context.budget);
    this.registry = new Registry(template, dialect);
    this.routines = new Routines(this.values, this.output, this.registry, context.budget, (body) =>
      this.run(body),
    );
  }

  render(): string {
    const { output, routines, template, values } = this;
    untilJump(() => output.add(routines.call(template.body, values.scope, false)), JUMPS.stop);
    return output.text;
  }

  private run(body: Statement[]): void {
    for (const statement of body) {
      this.values.reach(statement.line);
      this.execute(statement);
    }
  }

  private captured(body: Statement[]): string {
    return this.output.capture(() => this.run(body));
  }

  private execute(statement: Statement): unknown {
    const { values, output } = this;
    switch (statement.kind) {
      case 'text':
        return output.add(statement.text);
      case 'get':
        return this.print(values.evaluate(statement.value));
      case 'call':
        return values.evaluate(statement.value);
      case 'set':
      case 'default':
        return statement.assignments.map((one) => values.assign(one, statement.kind === 'default'));
      case 'capture':
        return values.write(statement.target, this.captured(statement.body));
      case 'block':
        return output.add(this.captured(statement.body));
      case 'include':
      case 'process':
        return this.routines.include(
          this.namesOf(statement.invocation),
          values.namedOf(statement.invocation.args),
          statement.kind === 'include',
        );
      case 'insert':
        throw new Exception('file', `${this.namesOf(statement.invocation)[0]}: not found`);
      case 'wrapper':
        return this.wrap(statement);
      case 'filter':
        return this.filter(statement);
      case 'use':
        return this.use(statement);
      case 'if':
        return this.run(
          statement.branches.find(({ test }) => !test || values.holds(test))?.body ?? [],
        );
      case 'switch':
        return this.switch(statement);
      case 'foreach':
        return this.foreach(statement);
      case 'while':
        return this.while(statement);
      case 'try':
        return this.try(statement);
      case 'throw': {
        const { names, args } = statement.invocation;
        throw exceptionOf(
          values.evaluate(names[0]),
          args.positional.map((one) => values.evaluate(one)),
          values.namedOf(args),
        );
      }
      case 'macro':
        return this.set(statement.name, this.routines.macro(statement));
      case 'clear':
        return (output.text = '');
      case 'nothing':
        return undefined;
      default:
        throw JUMPS[statement.kind];
    }
  }

  private set(name: string, value: Value): void {
    this.values.scope.variables.set(name, value);
  }

  private print(value: Value): void {
    if (!Array.isArray(value) && !(value instanceof Hash)) this.output.add(textOf(value));
    else
      this.context.budget.warn(
        'This is a list or an object, so it prints nothing. Name one of its fields.',
      );
  }

  private namesOf({ names }: Invocation): string[] {
    return names.map((name) => keyOf(this.values.evaluate(name)));
  }

  private wrap({ invocation, body }: StatementOf<'wrapper'>): void {
    const content = this.captured(body);
    const parameters = this.values.namedOf(invocation.args);
    this.output.add(this.routines.wrap(this.namesOf(invocation), parameters, content));
  }

  /** Whether the loop goes on. */
  private runRound(body: Statement[]): boolean {
    return untilJump(() => this.run(body), JUMPS.next, JUMPS.last) !== JUMPS.last;
  }

  private filter({ alias, invocation, body, line }: StatementOf<'filter'>): void {
    const { values, context } = this;
    const [name] = invocation.names;
    const named = values.evaluate(name);
    // A misspelt `$Name` is reported under that name, and not as an empty one.
    const filter = this.registry.filter(
      named === '' && name.kind === 'variable' ? `$${name.path[0].key}` : named,
    );
    const args = values.argumentsOf(invocation.args);
    // In `| $Price(with_symbol => 1)` the brackets are read as the variable's.
    const allArgs =
      name.kind === 'variable' && !args.length && typeof named === 'object'
        ? values.argumentsOf(name.path[0].args)
        : args;
    const bound: Filter = (text) => filter(text, allArgs, context);
    if (alias) this.registry.aliases.set(keyOf(values.evaluate(alias)), bound);
    const text = this.captured(body);
    values.reach(line);
    context.budget.scan(text);
    this.output.add(textOf(charged(bound(text, args, context), context)));
  }

  private use({ alias, invocation }: StatementOf<'use'>): void {
    const [name] = this.namesOf(invocation);
    const plugin = this.registry.plugin(name)(
      this.values.argumentsOf(invocation.args),
      this.context,
    );
    this.set(alias ? keyOf(this.values.evaluate(alias)) : name, plugin);
  }

  private switch({ value, branches }: StatementOf<'switch'>): void {
    const wanted = this.values.evaluate(value);
    const chosen = branches.find(({ test }) => {
      const cases = test ? [this.values.evaluate(test)].flat() : [wanted];
      this.context.budget.step(cases.length);
      return cases.some((one) => isEqual(one, wanted));
    });
    this.run(chosen?.body ?? []);
  }

  private foreach({ name, list, body }: StatementOf<'foreach'>): void {
    const { values } = this;
    const over = values.evaluate(list);
    const loop = over instanceof Loop ? over : new Loop(over);
    const { state } = loop;
    const outerScope = values.scope;
    const outerLoop = outerScope.get('loop');
    if (name === null) values.scope = new Scope(new Hash(), outerScope);
    this.set('loop', loop);
    try {
      for (let index = 0; index < state.size; index++) {
        this.context.budget.step();
        state.index = index;
        if (name === null) values.scope.import(state.items[index]);
        else this.set(name, state.items[index]);
        if (!this.runRound(body)) break;
      }
    } finally {
      values.scope = outerScope;
      this.set('loop', outerLoop);
    }
  }

  private while({ condition, body }: StatementOf<'while'>): void {
    for (let round = 1; this.values.holds(condition); round++) {
      if (round > LIMITS.whileRounds) {
        throw new Exception(
          'undef',
          `WHILE loop terminated (> ${LIMITS.whileRounds} iterations)\n`,
        );
      }
      if (!this.runRound(body)) break;
    }
  }

  private try({ body, handlers, final }: StatementOf<'try'>): void {
    const attempt = (): void => {
      let uncaught: Exception | undefined;
      try {
        this.run(body);
      } catch (interruption) {
        if (!(interruption instanceof Exception)) throw interruption;
        this.set('error', interruption);
        this.set('e', interruption);
        const handler = handlerFor(interruption, handlers);
        if (handler) this.run(handler.body);
        else uncaught = interruption;
      }
      this.run(final);
      if (uncaught) throw uncaught;
    };
    this.output.add(this.output.capture(attempt));
  }
}
