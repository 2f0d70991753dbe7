import type { Budget } from '../budget';
import type { BinaryOperator } from '../parsing/syntax-tree';
import { modulo } from '../perl/numbers';
import { Exception, integerOf, isEqual, keyOf, numberOf, textOf, type Value } from './values';

export const truth = (holds: boolean): Value => (holds ? 1 : '');

function divisor(value: number): number {
  if (value === 0) throw new Exception('undef', 'A number is divided by zero.');
  return value;
}

/** `==` compares text, and `<` compares numbers. */
export function operate(
  operator: Exclude<BinaryOperator, '&&' | '||'>,
  left: Value,
  right: Value,
  budget: Budget,
): Value {
  if (operator === '==' || operator === '!=')
    return truth(isEqual(left, right) === (operator === '=='));
  if (operator === '_') {
    const text = textOf(left) + textOf(right);
    budget.fitText(text.length);
    return text;
  }
  const [a, b] = [numberOf(left), numberOf(right)];
  switch (operator) {
    case '<':
      return truth(a < b);
    case '<=':
      return truth(a <= b);
    case '>':
      return truth(a > b);
    case '>=':
      return truth(a >= b);
    case '+':
      return a + b;
    case '-':
      return a - b;
    case '*':
      return a * b;
    case '/':
      return a / divisor(b);
    case 'div':
      return Math.trunc(a / divisor(b));
    case '%':
      return modulo(a, divisor(Math.trunc(b)));
  }
}

/** Of numbers, of numbers padded with zeros, or of single letters. */
export function rangeOf(from: Value, to: Value, budget: Budget): Value[] {
  const [first, last] = [keyOf(from), keyOf(to)];
  const isLetters = /^(?:[a-z]{2}|[A-Z]{2})$/.test(first + last) && first.length === 1;
  const [start, end] = isLetters
    ? [first.charCodeAt(0), last.charCodeAt(0)]
    : [integerOf(from), integerOf(to)];
  const length = Math.max(end - start + 1, 0) || 0;
  budget.fitList(length);
  budget.step(length);
  const isPadded = /^0\d{1,20}$/.test(first);
  return Array.from({ length }, (_none, index) => {
    if (isLetters) return String.fromCharCode(start + index);
    return isPadded ? String(start + index).padStart(first.length, '0') : start + index;
  });
}
