import { useSearchParams } from 'wouter';

/** A choice that is kept in the page's address. The empty text stands for none. */
export function useSetting(key: string): [string, (value: string) => void] {
  const [settings, setSettings] = useSearchParams();
  const set = (value: string): void => {
    const next = new URLSearchParams(settings);
    if (value === '') next.delete(key);
    else next.set(key, value);
    setSettings(next, { replace: true });
  };
  return [settings.get(key) ?? '', set];
}
