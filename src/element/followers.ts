import type { ReactiveElement } from 'lit';

/** The tags on the page that follow a viewer from outside it. Each looks for its own whenever any viewer has changed. */
export const followers = new Set<ReactiveElement>();

export const updateFollowers = (): void => followers.forEach((follower) => follower.requestUpdate());
