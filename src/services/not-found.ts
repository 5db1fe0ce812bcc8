import { NetkilnError } from '../domain/errors.js';

export function found<Value>(value: Value | undefined, what: string): Value {
  if (value !== undefined) return value;
  throw new NetkilnError('NOT_FOUND', `there is no ${what}`);
}
