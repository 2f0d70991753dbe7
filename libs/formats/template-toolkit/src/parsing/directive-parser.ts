import { asTemplateText } from '../markup';
import { ExpressionParser, type Mentions } from './expression-parser';
import { InvocationParser } from './invocation-parser';
import type {
  Assignment,
  Branch,
  Directive,
  Expression,
  Handler,
  Statement,
  Template,
  Variable,
} from './syntax-tree';
import type { TokenStream } from './token-stream';

/** Gives a directive its body: what stands before it in the tag, or what follows up to END. */
type Body = () => Statement[];

const BLOCK_ENDS = new Set(['END', 'ELSE', 'ELSIF', 'CASE', 'CATCH', 'FINAL']);
const SIDE_EFFECTS = new Set(['IF', 'UNLESS', 'FOREACH', 'WHILE', 'FILTER', 'WRAPPER']);
const UNSUPPORTED = new Set(['PERL', 'RAWPERL', 'VIEW']);

export class DirectiveParser {
  private readonly mentions: Mentions = { names: new Set(), assigned: new Set() };
  private readonly blocks = new Map<string, Statement[]>();
  private readonly openBlocks: string[] = [];
  private readonly meta = new Map<string, string | number>();
  private readonly expressions: ExpressionParser;
  private readonly invocations: InvocationParser;

  constructor(private readonly tokens: TokenStream) {
    this.expressions = new ExpressionParser(tokens, this.mentions);
    this.invocations = new InvocationParser(tokens, this.expressions, this.mentions);
  }

  template(): Template {
    const body = this.statements();
    const stray = this.tokens.symbol();
    if (stray) this.tokens.fail(`This ${stray} belongs to no block that is open.`);
    return { body, blocks: this.blocks, meta: this.meta, ...this.mentions };
  }

  private statements(): Statement[] {
    const { tokens } = this;
    const body: Statement[] = [];
    while (tokens.peek().type !== 'end' && !BLOCK_ENDS.has(tokens.symbol())) {
      const { type, line } = tokens.peek();
      if (type === 'text')
        body.push({ kind: 'text', text: asTemplateText(tokens.next().text), line });
      else if (!tokens.accept(';')) {
        body.push(this.statement());
        tokens.expect(';');
      }
    }
    return body;
  }

  private body(): Statement[] {
    this.tokens.expect(';');
    return this.statements();
  }

  private statement(): Statement {
    return this.tokens.nested(() => {
      const { line } = this.tokens.peek();
      return this.withSideEffects({ ...this.directive(line), line });
    });
  }

  private withSideEffects(statement: Statement): Statement {
    if (!SIDE_EFFECTS.has(this.tokens.symbol())) return statement;
    const outer = this.around(this.tokens.next().text, () => [statement]);
    return this.tokens.nested(() => this.withSideEffects({ ...outer, line: statement.line }));
  }

  private directive(line: number): Directive {
    const { tokens, expressions, invocations } = this;
    if (expressions.startsValue() || tokens.symbol() === '-') return this.implicit(line);
    const keyword = tokens.symbol();
    if (UNSUPPORTED.has(keyword)) tokens.fail(`${keyword} is not supported.`);
    if (!/^[A-Z]+$/.test(keyword)) tokens.unexpected('a directive');
    tokens.next();
    const lower = <Kind extends string>(word: Kind): Lowercase<Kind> =>
      word.toLowerCase() as Lowercase<Kind>;
    switch (keyword) {
      case 'GET':
      case 'CALL':
        return { kind: lower(keyword), value: expressions.expression() };
      case 'SET':
      case 'DEFAULT':
        return { kind: lower(keyword), assignments: this.assignments(expressions.assignment()) };
      case 'INCLUDE':
      case 'PROCESS':
      case 'INSERT':
      case 'THROW':
        return { kind: lower(keyword), invocation: invocations.invocation() };
      case 'NEXT':
      case 'LAST':
      case 'RETURN':
      case 'STOP':
      case 'CLEAR':
        return { kind: lower(keyword) };
      case 'USE':
        return { kind: 'use', ...invocations.aliased() };
      case 'MACRO':
        return this.macro();
      case 'META':
        this.pairsInto(this.meta);
        return { kind: 'nothing' };
      case 'DEBUG':
        invocations.invocation();
        return { kind: 'nothing' };
      default:
        return this.closed(keyword, line);
    }
  }

  private closed(keyword: string, line: number): Directive {
    const directive = this.opened(keyword);
    if (this.tokens.peek().type === 'end') this.tokens.fail(`This ${keyword} has no END.`, line);
    this.tokens.expect('END');
    return directive;
  }

  private opened(keyword: string): Directive {
    if (keyword === 'BLOCK') return this.block();
    if (keyword === 'SWITCH') return this.switch();
    if (keyword === 'TRY') return this.try();
    const directive = this.around(keyword, () => this.body());
    if (directive.kind !== 'if') return directive;
    while (this.tokens.accept('ELSIF')) {
      directive.branches.push({ test: this.expressions.expression(), body: this.body() });
    }
    if (this.tokens.accept('ELSE')) directive.branches.push({ test: null, body: this.body() });
    return directive;
  }

  private around(keyword: string, body: Body): Directive {
    const { expressions, invocations } = this;
    switch (keyword) {
      case 'IF':
        return { kind: 'if', branches: [{ test: expressions.expression(), body: body() }] };
      case 'UNLESS': {
        const test: Expression = { kind: 'not', operand: expressions.expression() };
        return { kind: 'if', branches: [{ test, body: body() }] };
      }
      case 'FOREACH':
        return {
          kind: 'foreach',
          name: this.loopName(),
          list: expressions.expression(),
          body: body(),
        };
      case 'WHILE':
        return { kind: 'while', condition: expressions.expression(), body: body() };
      case 'FILTER':
        return { kind: 'filter', ...invocations.aliased(), body: body() };
      case 'WRAPPER':
        return { kind: 'wrapper', invocation: invocations.invocation(), body: body() };
      default:
        return this.tokens.fail(`A directive can't start with ${keyword}.`);
    }
  }

  /** A value to print, or an assignment without SET. */
  private implicit(line: number): Directive {
    const { tokens, expressions } = this;
    const left = expressions.expression();
    if (!tokens.accept('=')) return { kind: 'get', value: left };
    const target = expressions.target(left);
    if (/^[A-Z]+$/.test(tokens.symbol())) return capture(target, this.statement());
    const value = expressions.expression();
    // Without SET, `a = b | upper` and `a = b IF c` keep what the right side prints.
    if (SIDE_EFFECTS.has(tokens.symbol()))
      return capture(target, this.withSideEffects({ kind: 'get', value, line }));
    return { kind: 'set', assignments: this.assignments({ kind: 'assignment', target, value }) };
  }

  private assignments(first: Assignment): Assignment[] {
    const assignments = [first];
    while (this.expressions.skipCommas()) assignments.push(this.expressions.assignment());
    return assignments;
  }

  private loopName(): string | null {
    if (!['IN', '='].includes(this.tokens.symbol(1))) return null;
    const name = this.declared();
    this.tokens.next();
    return name;
  }

  private declared(): string {
    const name = this.tokens.word();
    this.mentions.assigned.add(name);
    return name;
  }

  private macro(): Directive {
    const name = this.declared();
    const parameters: string[] = [];
    if (this.tokens.accept('(')) {
      while (this.expressions.skipCommas()) parameters.push(this.declared());
      this.tokens.expect(')');
    }
    return { kind: 'macro', name, parameters, body: [this.statement()] };
  }

  private block(): Directive {
    if (this.tokens.symbol() === ';') return { kind: 'block', body: this.body() };
    const name = this.invocations.fixedName();
    this.pairsInto(new Map());
    this.openBlocks.push(name);
    const body = this.body();
    this.blocks.set(this.openBlocks.join('/'), body);
    this.openBlocks.pop();
    return { kind: 'nothing' };
  }

  private pairsInto(pairs: Map<string, string | number>): void {
    while (this.expressions.skipCommas()) {
      const name = this.tokens.word();
      this.tokens.expect('=');
      const value = this.expressions.term();
      if (value.kind !== 'literal')
        this.tokens.fail(`"${name}" takes only a fixed text or number.`);
      pairs.set(name, value.value);
    }
  }

  private switch(): Directive {
    const { tokens, expressions } = this;
    const value = expressions.expression();
    const branches: Branch[] = [];
    this.body();
    while (tokens.accept('CASE')) {
      const isDefault = tokens.accept('DEFAULT') || tokens.symbol() === ';';
      branches.push({ test: isDefault ? null : expressions.expression(), body: this.body() });
    }
    return { kind: 'switch', value, branches };
  }

  private try(): Directive {
    const { tokens } = this;
    const body = this.body();
    const handlers: Handler[] = [];
    while (tokens.accept('CATCH')) {
      const isDefault = tokens.accept('DEFAULT') || tokens.symbol() === ';';
      handlers.push({ type: isDefault ? null : this.invocations.fixedName(), body: this.body() });
    }
    return { kind: 'try', body, handlers, final: tokens.accept('FINAL') ? this.body() : [] };
  }
}

function capture(target: Variable, statement: Statement): Directive {
  return { kind: 'capture', target, body: [statement] };
}
