import { Moon, Plus, Sun } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link, useLocation } from 'wouter';
import { paths } from '../paths';
import { useStore } from '../store';
import { IconButton } from '../ui/buttons';
import { Account } from './account';
import logo from './logo.svg';
import { palette, switchTheme } from './theme';

const SECTIONS = [
  ['Home', paths.home],
  ['Runs', paths.runs],
  ['Flows', paths.flows],
  ['Studies', paths.studies],
] as const;

export function TopBar(): ReactNode {
  const [location] = useLocation();
  const isDark = useStore(palette).theme === 'dark';
  const isIn = (path: string): boolean => location === path || location.startsWith(`${path}/`);
  return (
    <header className="top-bar">
      <Link href={paths.home} className="brand">
        <img src={logo} alt="" width={18} height={18} />
        netkiln
      </Link>
      <nav aria-label="Sections">
        {SECTIONS.map(([label, path]) => (
          <Link key={path} href={path} aria-current={isIn(path) ? 'page' : undefined}>
            {label}
          </Link>
        ))}
        <a href="/graphql">API</a>
      </nav>
      <Account />
      <IconButton
        icon={isDark ? Sun : Moon}
        label={isDark ? 'Use the light theme' : 'Use the dark theme'}
        onClick={switchTheme}
      />
      <Link href={paths.start('run')} className="button">
        <Plus /> New run
      </Link>
    </header>
  );
}
