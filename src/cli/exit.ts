export const EXIT = {
  ok: 0,
  /** A script has errors, failed, or is not formatted; or the service or a transfer failed. */
  failed: 1,
  /** The command line, or a file that it names, cannot be used. */
  usage: 2,
  /** A run met one of its limits. */
  limit: 3,
} as const;

export type ExitCode = (typeof EXIT)[keyof typeof EXIT];
