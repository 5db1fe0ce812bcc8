import type { DependencyContainer } from 'tsyringe';
import { SCOPE } from './settings.js';
import { Viewer } from './viewer.js';

/** A child container whose services act for one viewer. The root has none, and so can build none. */
export function scopeFor(parent: DependencyContainer, viewer: Viewer): DependencyContainer {
  const scope = parent.createChildContainer();
  return scope.registerInstance(SCOPE, scope).registerInstance(Viewer, viewer);
}
