import { useCallback, type ReactNode } from 'react';
import type { Failure } from '../api/failure';
import { useFetched } from '../api/use-load';

const LINES_AROUND = 2;
/** Of a long line, this much is shown on either side of the mistake. */
const COLUMNS_AROUND = 28;

async function linesOf(file: File, count: number): Promise<string[]> {
  const bytes = file.name.endsWith('.gz')
    ? file.stream().pipeThrough(new DecompressionStream('gzip'))
    : file;
  return (await new Response(bytes).text()).split(/\r\n?|\n/, count);
}

/** The lines of the user's own file round the one that the server could not read. */
export function Excerpt(props: { files: readonly File[]; place: Failure['place'] }): ReactNode {
  const { file: name, line = 0, column = 1 } = props.place;
  const file = props.files.find((own) => own.name === name || own.name === `${name ?? ''}.gz`);
  const { data: lines } = useFetched(
    useCallback(
      async () => (file && line > 0 ? linesOf(file, line + LINES_AROUND) : []),
      [file, line],
    ),
  );
  if (!lines?.length) return null;
  const first = Math.max(1, line - LINES_AROUND);
  const left = Math.max(0, column - 1 - COLUMNS_AROUND);
  return (
    <ol className="excerpt code" aria-label={`Lines of ${name ?? ''}`}>
      {lines.slice(first - 1).map((text, at) => (
        <li key={at} aria-current={first + at === line}>
          <span className="muted">{first + at}</span>
          <span className="clipped">{text.slice(left, left + 4 * COLUMNS_AROUND)}</span>
        </li>
      ))}
    </ol>
  );
}
