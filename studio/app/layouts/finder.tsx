import { useState, type ReactNode } from 'react';
import { Input } from '../ui/field';

/** `seek` says whether anything has the name. */
export function Finder({ seek }: { seek: (name: string) => boolean }): ReactNode {
  const [{ text, isMissing }, setState] = useState({ text: '', isMissing: false });
  return (
    <Input
      type="search"
      className="finder"
      aria-label="Find by name"
      placeholder="Find by name"
      aria-invalid={isMissing}
      value={text}
      onChange={(typed) => setState({ text: typed, isMissing: false })}
      onKeyDown={({ key }) => {
        if (key === 'Enter' && text.trim()) setState({ text, isMissing: !seek(text.trim()) });
      }}
    />
  );
}
