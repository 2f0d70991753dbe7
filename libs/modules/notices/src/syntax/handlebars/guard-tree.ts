import { asTemplateText, LIMITS, TemplateError } from '@carrel/template-toolkit';
import { HELPERS } from './helpers';

type Node = hbs.AST.Node;
type Call = hbs.AST.MustacheStatement | hbs.AST.BlockStatement | hbs.AST.SubExpression;

const BLOCKS = ['if', 'unless', 'each', 'with'];
/** A template can't call these, since they are not among the helpers that it is checked against. */
export const READ = 'carrel-read';
export const PRINT = 'carrel-print';

function fail({ loc }: Node, message: string): never {
  throw new TemplateError(message, loc.start.line);
}

function callOf<T extends Call>(type: T['type'], name: string, params: Node[], { loc }: Node): T {
  const path = {
    type: 'PathExpression',
    data: false,
    depth: 0,
    parts: [name],
    original: name,
    loc,
  };
  return { type, path, params, loc, escaped: false } as unknown as T;
}

function helperName({ path }: Call): string {
  return String((path as hbs.AST.PathExpression).original);
}

/**
 * Checks a parsed template, and rewrites it so that every name is read, and every value printed,
 * through a helper of ours. `{{{x}}}` thereby prints as `{{x}}` does.
 */
export class TreeGuard {
  readonly names = new Set<string>();
  private depth = 0;

  program(program: hbs.AST.Program | undefined): void {
    if (program) program.body = program.body.map((statement) => this.statement(statement));
  }

  private statement(node: hbs.AST.Statement): hbs.AST.Statement {
    switch (node.type) {
      case 'CommentStatement':
        return node;
      case 'ContentStatement': {
        const content = node as hbs.AST.ContentStatement;
        content.value = asTemplateText(content.value);
        return content;
      }
      case 'MustacheStatement':
        return callOf('MustacheStatement', PRINT, [this.printed(node as Call)], node);
      case 'BlockStatement':
        return this.nested(node, () => this.block(node as hbs.AST.BlockStatement));
      default:
        return fail(node, 'Partials and decorators are not supported.');
    }
  }

  private printed(call: Call): Node {
    const isName = !call.params.length && !call.hash;
    return this.value(isName ? call.path : { ...call, type: 'SubExpression' });
  }

  private block(block: hbs.AST.BlockStatement): hbs.AST.Statement {
    const name = helperName(block);
    if (!BLOCKS.includes(name)) {
      fail(block, `"#${name}" is not a block. Use #if, #unless, #each or #with.`);
    }
    if (block.params.length !== 1) {
      fail(block, `#${name} takes one value. Put a comparison in brackets, as in (gt count 1).`);
    }
    this.values(block);
    this.program(block.program);
    this.program(block.inverse);
    return block;
  }

  private value(node: Node): Node {
    if (node.type === 'SubExpression') return this.nested(node, () => this.helper(node as Call));
    if (node.type === 'StringLiteral') this.names.add((node as hbs.AST.StringLiteral).value);
    if (node.type !== 'PathExpression') return node;
    const { parts, original, loc } = node as hbs.AST.PathExpression;
    for (const part of parts) this.names.add(part);
    const name = { type: 'StringLiteral', value: original, original, loc };
    return callOf('SubExpression', READ, [node, name], node);
  }

  private helper(call: Call): Node {
    const name = helperName(call);
    if (!Object.hasOwn(HELPERS, name)) fail(call, `There is no helper called "${name}".`);
    const [least, most] = HELPERS[name].takes;
    if (call.params.length < least || call.params.length > most) {
      const count = least === most ? least : `${least} to ${most}`;
      fail(call, `"${name}" takes ${count} ${most === 1 ? 'value' : 'values'}.`);
    }
    this.names.add(name);
    this.values(call);
    return call;
  }

  private values(call: Call): void {
    call.params = call.params.map((param) => this.value(param));
    for (const pair of call.hash?.pairs ?? []) pair.value = this.value(pair.value);
  }

  private nested<T>(node: Node, visit: () => T): T {
    if (++this.depth > LIMITS.nesting) {
      fail(node, `The template is nested more than ${LIMITS.nesting} deep.`);
    }
    const visited = visit();
    this.depth--;
    return visited;
  }
}
