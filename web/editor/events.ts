/** The type of `addEventListener` and `removeEventListener`, on an element with events of its own. */
export type Listen<Target, Events> = (<Name extends keyof Events>(
  type: Name,
  listener: (this: Target, event: Events[Name]) => unknown,
  options?: boolean | AddEventListenerOptions,
) => void) &
  HTMLElement["addEventListener"];

/** An event whose target is known. */
export type EventOn<Target, Kind extends Event = Event> = Kind & { readonly target: Target };
