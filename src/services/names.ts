import { NetkilnError } from '../domain/errors.js';

const MAX_NAME_LENGTH = 255;

export function checkNames(names: readonly string[]): void {
  if (names.every((name) => name.length <= MAX_NAME_LENGTH)) return;
  throw new NetkilnError('LIMIT_EXCEEDED', `a name may have ${MAX_NAME_LENGTH} characters`);
}
