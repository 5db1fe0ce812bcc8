import { NetkilnError, placed, type SourceLocation } from '../../domain/errors.js';
import { Warnings } from '../../domain/warnings.js';
import type { SynthesisPlan } from './plan.js';
import { inUsersNames } from './sources.js';

/** A message, with its place if it begins with one, and the indented lines that go on with it. */
const MESSAGE = /^(?:_(\d+)\.\w+:(\d+)[\d.-]*: )?(ERROR|Warning): (.*(?:\n[ \t].*)*)/gm;
const PLACE_WITHIN = /(?<![\w.\\])_(\d+)\.(?:v|sv|d):(\d+)/;
/** How Yosys went about it, and what our own reading of the netlist tells better. */
const OF_NO_CONSEQUENCE =
  /limited support for tri-state|^Replacing memory|^Selection|^found logic loop|conflicting drivers[^]*\$(tribuf|_TBUF_)|-noexpr/;
const MAX_LENGTH = 400;

interface Message {
  readonly isError: boolean;
  readonly text: string;
  readonly location: SourceLocation;
}

function messagesIn(log: string, plan: SynthesisPlan): Message[] {
  return Array.from(log.matchAll(MESSAGE), (match) => {
    const [file, line] = match.at(1)
      ? match.slice(1)
      : (PLACE_WITHIN.exec(match[4])?.slice(1) ?? []);
    const text = inUsersNames(match[4], plan.names)
      .replace(/(?<![\w\\])\\(?=[\w$])/g, '')
      .replace(/\s+/g, ' ');
    const location = file
      ? { file: plan.names[Number(file)], line: Number(line) || undefined }
      : {};
    return { isError: match[3] === 'ERROR', text: text.slice(0, MAX_LENGTH).trim(), location };
  });
}

/** Yosys gives no place for a missing file, module or port, so it is where the sources name it. */
function firstMention(name: string | undefined, { sources }: SynthesisPlan): SourceLocation {
  for (const { name: file, text } of name === undefined ? [] : sources) {
    const words = (line: string): string[] => line.split(/[^\w$./-]+|(?<=^|\s)\./);
    const line = text
      .split('\n')
      .findIndex((own) => words(own.replace(/\/\/.*/, '')).includes(name ?? ''));
    if (line >= 0) return { file, line: line + 1 };
  }
  return { file: sources[0].name };
}

/** The error that ended Yosys, in the user's files and lines. */
export function errorIn(log: string, plan: SynthesisPlan): NetkilnError | undefined {
  const error = messagesIn(log, plan).find(({ isError }) => isError);
  if (!error) return undefined;
  const missing = /open (?:include )?file `([^']*?)[`']/.exec(error.text)?.[1];
  const culprit =
    missing ?? /named '([^']*)'/.exec(error.text)?.[1] ?? /^Module `([^']*)'/.exec(error.text)?.[1];
  const advice = missing === undefined ? '' : " Give it among the circuit's files.";
  const location = error.location.line ? error.location : firstMention(culprit, plan);
  return new NetkilnError('INVALID_FILE', `Yosys: ${error.text}${advice}`, location);
}

/** Those that differ only in their names and numbers are of one kind. */
export function warningsIn(log: string, plan: SynthesisPlan): string[] {
  const warnings = new Warnings();
  const seen = new Set<string>();
  for (const { text, location } of messagesIn(log, plan)) {
    const message = placed(`Yosys: ${text}`, location);
    // It checks the design more than once.
    if (OF_NO_CONSEQUENCE.test(text) || seen.has(message)) continue;
    seen.add(message);
    warnings.add(message, {
      kind: text
        .replace(/\S*[^a-z\s]\S*/gi, '')
        .replace(/\s+/g, ' ')
        .slice(0, 40),
    });
  }
  return warnings.list();
}
