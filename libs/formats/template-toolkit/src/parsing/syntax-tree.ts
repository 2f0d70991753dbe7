export type BinaryOperator =
  '||' | '&&' | '==' | '!=' | '<' | '<=' | '>' | '>=' | '+' | '-' | '_' | '*' | '/' | '%' | 'div';

export interface Pair {
  key: Expression;
  value: Expression;
}

export interface Arguments {
  positional: Expression[];
  named: Pair[];
  /** `a.b = 1` among arguments sets the variable, and passes nothing. */
  assignments: Assignment[];
}

export interface Segment {
  key: string | Expression;
  args: Arguments | null;
}

export interface Variable {
  kind: 'variable';
  path: Segment[];
  line: number;
}

export interface Assignment {
  kind: 'assignment';
  target: Variable;
  value: Expression;
}

export type Expression =
  | Variable
  | Assignment
  | { kind: 'literal'; value: string | number }
  | { kind: 'interpolation'; parts: Expression[] }
  | { kind: 'list'; items: Expression[] }
  | { kind: 'range'; from: Expression; to: Expression }
  | { kind: 'hash'; pairs: Pair[] }
  | { kind: 'reference'; variable: Variable }
  | { kind: 'not'; operand: Expression }
  | { kind: 'binary'; operator: BinaryOperator; left: Expression; right: Expression }
  | { kind: 'choice'; condition: Expression; whenTrue: Expression; whenFalse: Expression };

/** What follows INCLUDE, FILTER, USE and the like. */
export interface Invocation {
  names: Expression[];
  args: Arguments;
}

export interface Branch {
  /** Null for ELSE, or for the default CASE. */
  test: Expression | null;
  body: Statement[];
}

export interface Handler {
  /** Null catches every type. */
  type: string | null;
  body: Statement[];
}

export type Directive =
  | { kind: 'text'; text: string }
  | { kind: 'get' | 'call'; value: Expression }
  | { kind: 'set' | 'default'; assignments: Assignment[] }
  | { kind: 'capture'; target: Variable; body: Statement[] }
  | { kind: 'block'; body: Statement[] }
  | { kind: 'include' | 'process' | 'insert' | 'throw'; invocation: Invocation }
  | { kind: 'wrapper'; invocation: Invocation; body: Statement[] }
  | { kind: 'filter'; alias: Expression | null; invocation: Invocation; body: Statement[] }
  | { kind: 'use'; alias: Expression | null; invocation: Invocation }
  | { kind: 'if'; branches: Branch[] }
  | { kind: 'switch'; value: Expression; branches: Branch[] }
  | { kind: 'foreach'; name: string | null; list: Expression; body: Statement[] }
  | { kind: 'while'; condition: Expression; body: Statement[] }
  | { kind: 'try'; body: Statement[]; handlers: Handler[]; final: Statement[] }
  | { kind: 'macro'; name: string; parameters: string[]; body: Statement[] }
  | { kind: 'next' | 'last' | 'return' | 'stop' | 'clear' | 'nothing' };

export type Statement = Directive & { line: number };

export type StatementOf<Kind> = Statement & { kind: Kind };

export interface Template {
  body: Statement[];
  blocks: ReadonlyMap<string, Statement[]>;
  meta: ReadonlyMap<string, string | number>;
  /** Every word and quoted text in its directives. */
  names: ReadonlySet<string>;
  /** The variables that it sets itself, which are therefore never unknown. */
  assigned: ReadonlySet<string>;
}
