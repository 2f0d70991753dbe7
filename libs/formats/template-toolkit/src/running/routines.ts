import { type Budget, LIMITS } from '../budget';
import type { Statement, StatementOf } from '../parsing/syntax-tree';
import type { Evaluator } from './evaluator';
import { JUMPS, untilJump } from './exceptions';
import type { Output } from './output';
import type { Registry } from './registry';
import { Scope } from './scope';
import { type Callable, Hash } from './values';

/** Calls what has its own output: the template itself, a block or a macro. */
export class Routines {
  private depth = 0;

  constructor(
    private readonly values: Evaluator,
    private readonly output: Output,
    private readonly registry: Registry,
    private readonly budget: Budget,
    private readonly run: (body: Statement[]) => void,
  ) {}

  call(body: Statement[], scope: Scope, isBuiltIn: boolean): string {
    const { values } = this;
    const outer = { scope: values.scope, isBuiltIn: values.isBuiltIn };
    if (++this.depth > LIMITS.callDepth) {
      this.budget.fail(`Blocks and macros call each other more than ${LIMITS.callDepth} deep.`);
    }
    Object.assign(values, { scope, isBuiltIn });
    try {
      return this.output.capture(() =>
        untilJump(() => this.run(body), JUMPS.return, JUMPS.last, JUMPS.next),
      );
    } finally {
      Object.assign(values, outer);
      this.depth--;
    }
  }

  /** What an INCLUDE sets is local, and what a PROCESS sets is not. */
  include(names: string[], parameters: Hash, isLocal: boolean): void {
    const blocks = names.map((name) => this.registry.block(name));
    const scope = isLocal ? new Scope(new Hash(), this.values.scope) : this.values.scope;
    scope.import(parameters);
    scope.import(parameters.get('import'));
    for (const { body, isBuiltIn } of blocks) this.output.add(this.call(body, scope, isBuiltIn));
  }

  /** The first name is the outermost. */
  wrap(names: string[], parameters: Hash, content: string): string {
    return names.reduceRight((inner, name) => {
      parameters.set('content', inner);
      return this.output.capture(() => this.include([name], parameters, true));
    }, content);
  }

  macro({ parameters, body }: StatementOf<'macro'>): Callable {
    const { isBuiltIn } = this.values;
    return (args) => {
      const variables = new Hash(parameters.map((name, index) => [name, args[index]]));
      const scope = new Scope(variables, this.values.scope);
      scope.import(args[parameters.length]);
      return this.call(body, scope, isBuiltIn);
    };
  }
}
