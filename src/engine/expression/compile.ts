import type jsep from 'jsep';
import { suggestion } from '../../domain/suggestion.js';
import { BINARY, FUNCTIONS, UNARY, type Compiled } from './operations.js';
import { expressionError, parseExpression, type Syntax } from './parse.js';

export interface Expression<Scope> {
  readonly evaluate: Compiled<Scope>;
  /** The variables that it uses. */
  readonly names: ReadonlySet<string>;
}

/** Compiles to closures over a fixed list of names. No text is ever run as code. */
export function compileExpression<Scope>(
  source: string,
  variables: ReadonlyMap<string, Compiled<Scope>>,
): Expression<Scope> {
  const names = new Set<string>();

  function refuseName(name: string, reason: string): never {
    const words = [...source.matchAll(/[\w$\u0080-\uffff]+/g)];
    throw expressionError(source, words.find(([word]) => word === name)?.index ?? 0, reason);
  }

  function refuse(): never {
    throw expressionError(source, 0, 'expected one formula of numbers, names and operators');
  }

  function variable(name: string): Compiled<Scope> {
    names.add(name);
    return (
      variables.get(name) ??
      refuseName(name, `unknown name "${name}". ${suggestion(name, [...variables.keys()])}`)
    );
  }

  function call(name: string, operands: jsep.Expression[]): Compiled<Scope> {
    const { least, most, operation } =
      FUNCTIONS.get(name) ??
      refuseName(name, `unknown function "${name}". ${suggestion(name, [...FUNCTIONS.keys()])}`);
    if (operands.length < least || operands.length > most) {
      const count = `${least}${most > least ? ' or more' : ''} argument${least > 1 ? 's' : ''}`;
      refuseName(name, `${name} takes ${count}, not ${operands.length}`);
    }
    return operation(...operands.map(compile));
  }

  function compile(expression: jsep.Expression): Compiled<Scope> {
    const node = expression as Syntax;
    switch (node.type) {
      case 'Literal': {
        if (node.value === null) return variable(node.raw);
        const value = Number(node.value);
        return () => value;
      }
      case 'Identifier':
        return variable(node.name);
      case 'UnaryExpression':
        return (UNARY.get(node.operator) ?? refuse())(compile(node.argument));
      case 'BinaryExpression':
        return (BINARY.get(node.operator) ?? refuse())(compile(node.left), compile(node.right));
      case 'ConditionalExpression': {
        const [test, yes, no] = [node.test, node.consequent, node.alternate].map(compile);
        return (scope) => (test(scope) === 0 ? no(scope) : yes(scope));
      }
      case 'CallExpression': {
        const callee = node.callee as Syntax;
        return callee.type === 'Identifier' ? call(callee.name, node.arguments) : refuse();
      }
      default:
        return refuse();
    }
  }

  return { evaluate: compile(parseExpression(source)), names };
}
