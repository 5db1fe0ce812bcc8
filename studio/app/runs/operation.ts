import { inputOf, type Run } from './use-run';

const LONGEST_LINE = 80;

/** A value that is written without quotes. */
class EnumValue {
  constructor(readonly name: string) {}
}

/** A value in GraphQL's own syntax, without its nulls, broken into lines where it is long. */
function literal(value: unknown, indent: string): string {
  if (value instanceof EnumValue) return value.name;
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const inner = `${indent}  `;
  const [open, close] = Array.isArray(value) ? '[]' : '{}';
  const parts = Array.isArray(value)
    ? value.map((item) => literal(item, inner))
    : Object.entries(value)
        .filter(([, field]) => field != null)
        .map(([key, field]) => `${key}: ${literal(field, inner)}`);
  const line = parts.join(', ');
  if (indent.length + line.length <= LONGEST_LINE && !line.includes('\n'))
    return open + line + close;
  return [open, ...parts.map((part) => inner + part), indent + close].join('\n');
}

/** The mutation that starts the same run again, with the same steering. */
export function operationOf(run: Run, startFromMember: number | null): string {
  const steering = run.steering.map((command) => ({
    ...command,
    action: new EnumValue(command.action),
  }));
  const input = {
    ...inputOf(run),
    effort: new EnumValue(run.effort),
    startFromRunId: run.startFromRunId,
    startFromMember,
    steering: steering.length > 0 ? steering : null,
  };
  return `mutation {\n  startRun(input: ${literal(input, '  ')}) {\n    id\n  }\n}`;
}
