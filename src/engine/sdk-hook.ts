import type { ResolveHook } from 'node:module';

/** Lets a plugin import `netkiln/sdk` wherever its file lies, by resolving it from here. */
export const resolve: ResolveHook = (specifier, context, next) =>
  next(
    specifier,
    specifier.startsWith('netkiln/') ? { ...context, parentURL: import.meta.url } : context,
  );
